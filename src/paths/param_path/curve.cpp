#include "paths/param_path/curve.hpp"

#include <fmt/core.h>

#include <cmath>
#include <limits>
#include <numbers>
#include <numeric>

namespace fairfront::paths {

namespace {

constexpr int cells = 32;
constexpr double infinity = std::numeric_limits<double>::infinity();

/// Golden-section search from `best`, which lies in [left, right] and is no worse than either.
double refine(double left, double best, double right, const std::function<double(double)>& cost) {
  constexpr double part = 2 - std::numbers::phi;
  double least = cost(best);
  if (best == left || best == right) {
    // Most minima are at an end, which one step inwards shows.
    const double inside = std::lerp(best, best == left ? right : left, 1e-6);
    if (cost(inside) > least) (best == left ? right : left) = inside;
  }
  for (int step = 0; step < 100; ++step) {
    const bool goes_right = right - best > best - left;
    const double x = std::lerp(best, goes_right ? right : left, part);
    if (x == best) break;
    if (const double tried = cost(x); tried < least) {
      (goes_right ? left : right) = std::exchange(best, x);
      least = tried;
    } else {
      (goes_right ? right : left) = x;
    }
  }
  return best;
}

/// The x of least cost, given the `costs` at the rising `points`.
double minimise(const std::vector<double>& points, const std::vector<double>& costs,
                const std::function<double(double)>& cost) {
  const auto [lowest, highest] = std::ranges::minmax_element(costs);
  double best = points[lowest - costs.begin()];
  double least = *lowest;
  if (points.size() > 2 && *lowest == *highest) return best;
  for (std::size_t at = 0; at < points.size(); ++at) {
    const std::size_t left = at == 0 ? at : at - 1;
    const std::size_t right = std::min(at + 1, points.size() - 1);
    if ((left != at && costs[left] <= costs[at]) || costs[right] < costs[at]) continue;
    const double x = refine(points[left], points[at], points[right], cost);
    if (const double tried = cost(x); tried < least) {
      best = x;
      least = tried;
    }
  }
  return best;
}

}  // namespace

double Curve::value(std::size_t part, double x) const {
  const double found = parts[part](x);
  if (found >= 0 && found < infinity) return found;
  // A function that only touches 0, such as x^2-2*x+1, may be rounded to just below it.
  if (found < 0 && found > -1e-12) return 0;
  throw Error(
      locate(part),
      fmt::format("at x = {:g} the value is {}, but from {:g} to {:g} it must be finite and "
                  "not negative",
                  x, std::isnan(found) ? "undefined" : fmt::format("{:g}", found), low, high));
}

Setting<double> Curve::at(double x) const { return {value(0, x), value(1, x), value(2, x), x}; }

std::vector<double> Curve::grid() const {
  std::vector<double> points;
  points.reserve(cells + 2);
  for (int at = 0; at <= cells; ++at) points.push_back(std::lerp(low, high, 1.0 * at / cells));
  points.erase(std::ranges::unique(points).begin(), points.end());
  return points;
}

Curve::Survey Curve::survey() const {
  Survey found;
  const std::vector<double> points = grid();
  for (std::size_t part = 0; part < parts.size(); ++part) {
    std::vector<double> values(points.size());
    std::ranges::transform(points, values.begin(), [&](double x) { return value(part, x); });
    const double scale = std::ranges::max(values);
    const double lowest = minimise(points, values, [&](double x) { return value(part, x); });
    for (std::size_t at = 2; at < values.size() && !found.not_convex; ++at) {
      if (values[at - 2] + values[at] < 2 * values[at - 1] - 1e-9 * scale) found.not_convex = part;
    }

    for (double& one : values) one = -one;
    const double highest = minimise(points, values, [&](double x) { return -value(part, x); });
    if (value(part, highest) > 1e9 * scale && scale > 0) {
      throw Error(locate(part),
                  fmt::format("the value grows without bound near x = {:g}, but from {:g} to {:g} "
                              "it must be finite",
                              highest, low, high));
    }
    if (part == 0) {
      found.calmest = lowest;
      found.greatest_peak = value(part, highest);
    }
  }
  return found;
}

std::vector<Setting<double>> Curve::samples(double cap) const {
  std::vector<Setting<double>> found;
  if (value(0, calmest) > cap) return found;
  std::vector<double> points = grid();
  const auto place = std::ranges::lower_bound(points, calmest);
  if (place == points.end() || *place != calmest) points.insert(place, calmest);
  const auto add = [&](double x) {
    if (found.empty() || found.back().x < x) found.push_back(at(x));
  };
  bool was_within = false;
  for (std::size_t point = 0; point < points.size(); ++point) {
    const bool is_within = value(0, points[point]) <= cap;
    if (point > 0 && is_within != was_within) {
      double inside = points[is_within ? point : point - 1];
      double outside = points[is_within ? point - 1 : point];
      for (int step = 0; step < 100; ++step) {
        const double x = std::midpoint(inside, outside);
        if (x == inside || x == outside) break;
        (value(0, x) <= cap ? inside : outside) = x;
      }
      add(inside);
    }
    if (is_within) add(points[point]);
    was_within = is_within;
  }
  return found;
}

Setting<double> Curve::least(const std::vector<Setting<double>>& samples, double cap,
                             const Objective& objective) const {
  std::vector<double> points(samples.size());
  std::vector<double> costs(samples.size());
  std::ranges::transform(samples, points.begin(), &Setting<double>::x);
  std::ranges::transform(samples, costs.begin(), std::cref(objective));
  return at(minimise(points, costs, [&](double x) {
    const Setting<double> setting = at(x);
    return setting.peak <= cap ? objective(setting) : infinity;
  }));
}

}  // namespace fairfront::paths
