#include "kernels/set_cover/branch.hpp"

#include <tbb/parallel_for.h>
#include <tbb/task_arena.h>

#include <algorithm>
#include <iterator>
#include <numeric>
#include <optional>
#include <utility>

#include "kernels/set_cover/bits.hpp"
#include "kernels/set_cover/split.hpp"

namespace fairfront::cover {

namespace {

/// A depth-first search for a cover of at most `limit` columns, which can pause.
class Dive {
 public:
  Dive(std::size_t limit, Watch watch) : limit_(limit), watch_(std::move(watch)) {}

  /// Goes on until it has done about so much more work, and returns what it did.
  std::int64_t run(std::int64_t work) {
    work_ = 0;
    while (!open.empty() && !cover && work_ < work) {
      Subproblem next = std::move(open.back());
      open.pop_back();
      settle(next.matrix->part(next.keep_row, std::move(next.keep_column)), std::move(next.chosen),
             next.allowance);
    }
    return work_;
  }

  std::vector<Subproblem> open;  // the last is next
  std::optional<Indices> cover;

 private:
  /// With few columns left to choose, many cheap steps often beat a few with a strong bound.
  bool settles_on_bits(const Matrix& matrix, const Indices& chosen) {
    constexpr std::size_t few_left = 8;
    constexpr std::int64_t passes = 200;
    const std::size_t most = limit_ - chosen.size();
    if (most > few_left) return false;
    const auto size = static_cast<std::int64_t>(matrix.rows.item_count());
    work_ += 4 * size;
    Answer answer = search_bits(matrix, most, passes * size, watch_, &work_);
    if (answer.verdict == Verdict::covered) {
      answer.columns.insert(answer.columns.end(), chosen.begin(), chosen.end());
      cover = std::move(answer.columns);
    }
    return answer.verdict != Verdict::undecided;
  }

  void settle(Matrix matrix, Indices chosen, std::int64_t allowance) {
    while (reduce(matrix, chosen, watch_) && chosen.size() <= limit_) {
      if (matrix.rows.size() == 0) {
        cover = std::move(chosen);
        return;
      }
      const std::size_t most = limit_ - chosen.size();
      if (most == 0 || settles_on_bits(matrix, chosen)) return;
      const Bound bound = raise_bound(matrix, most);
      const std::size_t work =
          (bound.steps + 20) * (matrix.rows.item_count() + 4 * matrix.rows.size()) / 2;
      watch_.tick(work / 1000);
      work_ += static_cast<std::int64_t>(work);
      if (bound.room(most) < 0) return;

      const Flags affordable = affordable_columns(bound, bound.room(most));
      if (8 * static_cast<std::size_t>(std::ranges::count(affordable, 0)) > affordable.size()) {
        matrix = matrix.part(Flags(matrix.rows.size(), 1), affordable);
        continue;
      }
      std::vector<Matrix> components = matrix.components();
      if (components.empty()) {
        std::vector<Subproblem> parts = split(std::move(matrix), chosen, bound, most);
        for (; !parts.empty(); parts.pop_back()) open.push_back(std::move(parts.back()));
        return;
      }
      Indices with_lesser = chosen;
      const Verdict verdict = cover_lesser(components, with_lesser, allowance);
      if (verdict == Verdict::undecided) {
        open.push_back(Subproblem::whole(std::move(matrix), std::move(chosen)));
        open.back().allowance = 4 * allowance;
        return;
      }
      if (verdict == Verdict::impossible) return;
      matrix = std::move(components.back());
      chosen = std::move(with_lesser);
    }
  }

  /// Adds the smallest cover of each component but the last, if that leaves enough for the last.
  Verdict cover_lesser(const std::vector<Matrix>& components, Indices& chosen,
                       std::int64_t allowance) {
    std::vector<std::size_t> least;
    std::size_t reserved = 0;
    for (const Matrix& component : components) {
      const std::int64_t value = priced_bound(component).value;
      least.push_back(std::max<std::int64_t>(1, (value + Bound::unit - 1) / Bound::unit));
      reserved += least.back();
    }
    const std::int64_t end = work_ + allowance;
    for (std::size_t at = 0; at + 1 < components.size(); ++at) {
      reserved -= least[at];
      for (std::size_t size = chosen.size() + least[at];; ++size) {
        if (size + reserved > limit_) return Verdict::impossible;
        Dive inner(size, watch_);
        inner.open.push_back(Subproblem::whole(components[at], chosen));
        work_ += inner.run(end - work_);
        if (inner.cover) {
          chosen = std::move(*inner.cover);
          break;
        }
        if (!inner.open.empty()) return Verdict::undecided;
      }
    }
    return Verdict::covered;
  }

  std::size_t limit_;
  Watch watch_;
  std::int64_t work_ = 0;
};

/// Each idle dive takes the oldest, and so the largest, subproblem of the one that has most.
void share_out(std::vector<Dive>& dives) {
  for (Dive& idle : dives) {
    if (!idle.open.empty()) continue;
    Dive& busiest =
        *std::ranges::max_element(dives, {}, [](const Dive& dive) { return dive.open.size(); });
    if (busiest.open.size() < 2) return;
    idle.open.push_back(std::move(busiest.open.front()));
    busiest.open.erase(busiest.open.begin());
  }
}

}  // namespace

// The dives advance in rounds of counted work, so the outcome is the same on any number of threads.
Answer branch(const Matrix& matrix, std::size_t most, std::size_t threads, Watch& watch,
              const GivesUp& gives_up) {
  constexpr std::size_t dive_count = 8;
  constexpr std::int64_t work_alone = 10'000'000;
  constexpr std::int64_t longest_round = 50'000'000;
  std::vector<Dive> dives(1, {most, watch});
  dives[0].open.push_back(Subproblem::whole(matrix, {}));
  tbb::task_arena arena(static_cast<int>(std::min(threads, dive_count)));
  for (std::int64_t done = 0;;) {
    if (done > work_alone) dives.resize(dive_count, {most, watch});
    share_out(dives);
    std::vector<std::int64_t> works(dives.size());
    const auto advance = [&](std::size_t at) {
      works[at] = dives[at].run(std::clamp<std::int64_t>(done / 64, 1, longest_round));
    };
    if (threads > 1 && dives.size() > 1) {
      arena.execute([&] { tbb::parallel_for(std::size_t{0}, dives.size(), advance); });
    } else {
      for (std::size_t at = 0; at < dives.size(); ++at) advance(at);
    }
    for (Dive& dive : dives) {
      if (dive.cover) return {Verdict::covered, std::move(*dive.cover)};
    }
    if (std::ranges::all_of(dives, [](const Dive& dive) { return dive.open.empty(); })) {
      return {Verdict::impossible};
    }
    const std::int64_t work = std::reduce(works.begin(), works.end());
    if (gives_up(work)) return {Verdict::undecided};
    done += work;
  }
}

}  // namespace fairfront::cover
