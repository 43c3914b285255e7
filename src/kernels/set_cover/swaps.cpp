#include "kernels/set_cover/swaps.hpp"

#include <limits>
#include <tuple>

namespace fairfront::cover {

SwapSearch::SwapSearch(const Matrix& matrix, std::size_t most, const Indices& start)
    : matrix_(matrix),
      most_(most),
      rows_(matrix.rows.size()),
      loss_(most),
      regained_(most),
      frozen_until_(matrix.columns.size()) {
  for (Index row = 0; row < rows_.size(); ++row) {
    rows_[row].bare_at = row;
    bare_.push_back(row);
  }
  for (const Index column : start) {
    if (open_.size() < most) open(column, static_cast<Index>(open_.size()));
  }
}

std::size_t SwapSearch::random_below(std::size_t count) {
  seed_ = seed_ * 6364136223846793005U + 1442695040888963407U;
  return (seed_ >> 33U) % count;
}

void SwapSearch::open(Index column, Index slot) {
  if (slot == open_.size()) open_.emplace_back();
  open_[slot] = column;
  for (const Index at : matrix_.columns[column]) {
    Row& row = rows_[at];
    if (row.covers == 0) {
      loss_[slot] += row.weight;
      rows_[bare_.back()].bare_at = row.bare_at;
      bare_[row.bare_at] = bare_.back();
      bare_.pop_back();
    } else if (row.covers == 1) {
      loss_[row.slots] -= row.weight;
    }
    ++row.covers;
    row.slots ^= slot;
  }
}

void SwapSearch::close(Index slot) {
  loss_[slot] = 0;
  for (const Index at : matrix_.columns[open_[slot]]) {
    Row& row = rows_[at];
    --row.covers;
    row.slots ^= slot;
    if (row.covers == 0) {
      row.bare_at = static_cast<Index>(bare_.size());
      bare_.push_back(at);
    } else if (row.covers == 1) {
      loss_[row.slots] += row.weight;
    }
  }
}

SwapSearch::Swap SwapSearch::best_swap(Index bare_row) {
  const auto is_free = [&](Index column) { return frozen_until_[column] <= step_; };
  const bool has_room = open_.size() < most_;
  auto cheapest = static_cast<Index>(has_room ? open_.size() : 0);
  const auto cost = [&](Index slot) {
    return std::tuple(!is_free(open_[slot]), loss_[slot], frozen_until_[open_[slot]]);
  };
  for (Index slot = 1; !has_room && slot < most_; ++slot) {
    if (cost(slot) < cost(cheapest)) cheapest = slot;
  }
  work_ += static_cast<std::int64_t>(most_);

  const auto candidates = matrix_.rows[bare_row];
  Swap best{candidates[random_below(candidates.size())], cheapest};
  // Among equal swaps, the column that has rested longest wins.
  std::pair<std::int64_t, std::int64_t> best_change{std::numeric_limits<std::int64_t>::max(), 0};
  for (const Index column : candidates) {
    if (!is_free(column)) continue;
    std::int64_t gain = 0;
    for (const Index at : matrix_.columns[column]) {
      const Row& row = rows_[at];
      if (row.covers == 0) {
        gain += row.weight;
      } else if (row.covers == 1) {
        if (regained_[row.slots] == 0) touched_.push_back(row.slots);
        regained_[row.slots] += row.weight;
      }
    }
    work_ += static_cast<std::int64_t>(matrix_.columns[column].size());
    const auto offer = [&](Index slot) {
      const std::pair change(loss_[slot] - regained_[slot] - gain, frozen_until_[column]);
      if (change >= best_change) return;
      best_change = change;
      best = {column, slot};
    };
    offer(cheapest);
    for (const Index slot : touched_) {
      if (!has_room && is_free(open_[slot])) offer(slot);
      regained_[slot] = 0;
    }
    touched_.clear();
  }
  return best;
}

bool SwapSearch::run(std::int64_t work, Watch& watch) {
  const std::int64_t end = work_ + work;
  while (!bare_.empty() && (work_ < end || open_.size() < most_)) {
    const std::int64_t before = work_;
    ++step_;
    const Swap swap = best_swap(bare_[random_below(bare_.size())]);
    if (swap.slot < open_.size()) {
      frozen_until_[open_[swap.slot]] = step_ + 2 + static_cast<std::int64_t>(random_below(2));
      close(swap.slot);
      frozen_until_[swap.column] = step_ + 2;
    }
    open(swap.column, swap.slot);
    if (open_.size() == most_) {
      for (const Index row : bare_) ++rows_[row].weight;
    }
    watch.tick(1 + static_cast<std::size_t>(work_ - before) / 256);
  }
  return bare_.empty();
}

Indices SwapSearch::columns() const {
  Indices ids;
  for (const Index column : open_) ids.push_back(matrix_.ids[column]);
  return ids;
}

}  // namespace fairfront::cover
