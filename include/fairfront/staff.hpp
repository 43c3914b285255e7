#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "fairfront/result.hpp"
#include "fairfront/table.hpp"

namespace fairfront {

struct StaffOptions {
  /// How many periods in a row each worker has off; at most the length of the cycle.
  std::size_t off = 2;
  /// In place of `off`: the columns `shift`, `duty`, `cost` and perhaps `most`. A duty has `#` for
  /// each period worked and `.` for each off. The values are then the least `cost`, and with that
  /// the fewest `workers`.
  std::optional<Table> shifts{};
};

/// With a price for each period, none negative: for every roster, `cost_weight × cost +
/// worker_weight × workers` is at least what the needs are worth, less what the shifts that are
/// worth more than they count for could gain at their most.
struct RosterBound {
  Number cost_weight;
  Number worker_weight;
  std::vector<Number> prices;
};

/// Periods count from 0.
struct Roster {
  /// By period: the workers whose time off starts there, and the workers on duty.
  std::vector<Number> starting_off;
  std::vector<Number> on_duty;
  /// The proof: nobody works more than `most_worked` of the `forcing` periods, so their needs, each
  /// rounded up, take at least their sum over `most_worked` workers. Under
  /// `RunOptions::values_only` these two are empty and 0.
  std::vector<std::size_t> forcing;
  std::size_t most_worked = 0;
  /// With `shifts`, these two stand for all of the above but `on_duty`: the workers by row of that
  /// table, and the proof, which `RunOptions::values_only` leaves out.
  std::vector<Number> on_shift{};
  std::vector<RosterBound> bounds{};
};

struct StaffResult : Result<Roster> {
  /// That no roster is better is the word of the MILP solver, which computes in floating point.
  bool rests_on_milp = false;
};

/// The fewest `workers` who cover the need of each period of a cycle. Needs are finite and
/// non-negative, and a fraction of a worker counts as a whole one.
///
/// Each of a few steps of Newton's method takes O(periods * off) time at worst, whatever the size
/// of the needs. Memory is linear.
///
/// With `shifts` whose duties are unbroken, it takes a few minimum-cost flows. In general that
/// problem is NP-hard.
StaffResult staff(const std::vector<Number>& need, const StaffOptions& options = {},
                  const RunOptions& run = {});

/// The same for a table with a row for each period, in order, and a column `need`. A column
/// `period` names them.
StaffResult staff(const Table& periods, const StaffOptions& options = {},
                  const RunOptions& run = {});

}  // namespace fairfront
