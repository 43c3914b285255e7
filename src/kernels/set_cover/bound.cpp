#include "kernels/set_cover/bound.hpp"

#include <algorithm>
#include <limits>
#include <utility>

namespace fairfront::cover {

namespace {

void start_prices(Matrix& matrix) {
  for (std::size_t row = 0; row < matrix.rows.size(); ++row) {
    std::size_t longest = 1;
    for (const Index column : matrix.rows[row]) {
      longest = std::max(longest, matrix.columns[column].size());
    }
    matrix.prices.push_back(1 / static_cast<float>(longest));
  }
}

/// Subgradient steps with momentum.
class Ascent {
 public:
  explicit Ascent(const Matrix& matrix)
      : prices(matrix.prices),
        uses(matrix.columns.size()),
        matrix_(matrix),
        loads_(uses.size()),
        slack_(prices.size()),
        direction_(prices.size()) {}

  /// The bound of the prices. Each column that it takes is counted in `uses`, with `weight`.
  float evaluate(float weight) {
    std::ranges::fill(loads_, 0);
    std::ranges::fill(slack_, 1);
    double value = 0;
    for (std::size_t row = 0; row < prices.size(); ++row) {
      const float price = prices[row];
      if (price == 0) continue;
      value += price;
      for (const Index column : matrix_.rows[row]) loads_[column] += price;
    }
    for (std::size_t column = 0; column < loads_.size(); ++column) {
      if (loads_[column] <= 1) continue;
      value += 1 - loads_[column];
      uses[column] += weight;
      for (const Index row : matrix_.columns[column]) --slack_[row];
    }
    return static_cast<float>(value);
  }

  /// Moves as far as would raise the bound by `gain`, were it linear. False if there is no way up.
  bool move(float gain) {
    constexpr float momentum = 0.85F;
    float norm = 0;
    for (std::size_t row = 0; row < prices.size(); ++row) {
      direction_[row] = momentum * direction_[row] + slack_[row];
      if (prices[row] > 0 || direction_[row] > 0) norm += direction_[row] * direction_[row];
    }
    if (norm < 1e-6F) return false;
    const float length = gain / norm;
    for (std::size_t row = 0; row < prices.size(); ++row) {
      prices[row] = std::clamp(prices[row] + length * direction_[row], 0.0F, 1.0F);
    }
    return true;
  }

  std::vector<float> prices;
  std::vector<float> uses;

 private:
  const Matrix& matrix_;
  std::vector<float> loads_;
  std::vector<float> slack_;
  std::vector<float> direction_;
};

}  // namespace

Bound priced_bound(const Matrix& matrix) {
  Bound bound{0, std::vector(matrix.columns.size(), Bound::unit)};
  for (std::size_t row = 0; row < matrix.rows.size(); ++row) {
    const auto price = static_cast<std::int64_t>(matrix.prices[row] * Bound::unit);
    if (price <= 0) continue;
    bound.value += price;
    for (const Index column : matrix.rows[row]) bound.reduced_costs[column] -= price;
  }
  for (const std::int64_t cost : bound.reduced_costs) {
    bound.value += std::min<std::int64_t>(cost, 0);
  }
  return bound;
}

Bound raise_bound(Matrix& matrix, std::size_t most) {
  constexpr float overshoot = 0.3F;
  constexpr int patience = 10;
  constexpr int steps_between_reviews = 20;
  const bool is_root = matrix.prices.empty();
  if (is_root) start_prices(matrix);
  const int most_steps = is_root ? 400 : 100;
  const auto goal = static_cast<float>(most);

  Ascent ascent(matrix);
  float best = std::numeric_limits<float>::lowest();
  float reviewed = best;
  float pace = is_root ? 0.2F : 0.08F;
  int steps = 0;
  for (int idle = 0; steps < most_steps;) {
    const float value = ascent.evaluate(static_cast<float>(++steps));
    if (value > best) {
      best = value;
      matrix.prices = ascent.prices;
      idle = 0;
    } else if (++idle == patience) {
      pace *= 0.7F;
      idle = 0;
    }
    const bool stalls = !is_root && steps % steps_between_reviews == 0 &&
                        best - std::exchange(reviewed, best) < (goal - best) / 10;
    if (best > goal + 0.002F || stalls || !ascent.move(pace * (goal + overshoot - best))) break;
  }

  Bound bound = priced_bound(matrix);
  bound.steps = steps;
  bound.shares = std::move(ascent.uses);
  const float all_weights = static_cast<float>(steps * (steps + 1)) / 2;
  for (float& share : bound.shares) share /= all_weights;
  return bound;
}

}  // namespace fairfront::cover
