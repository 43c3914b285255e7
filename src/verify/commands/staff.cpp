#include <algorithm>

#include "verify/commands/shifts.hpp"

namespace fairfront::checker {

namespace {

/// For each period, the sum over the `length` periods of the cycle that end with it.
std::vector<Number> trailing_sums(const std::vector<Number>& numbers, std::size_t length) {
  const std::size_t count = numbers.size();
  Number sum;
  for (std::size_t at = count - length; at < count; ++at) sum += numbers[at];
  std::vector<Number> sums(count);
  for (std::size_t at = 0; at < count; ++at) {
    sums[at] = sum += numbers[at] - numbers[(at + count - length) % count];
  }
  return sums;
}

void check_file(const Table& periods, const std::vector<Number>& need) {
  require(periods.row_count() == need.size(), "the question has other periods than its file");
  for (std::size_t at = 0; at < need.size(); ++at) {
    require(periods.column("need").number(at) == need[at], "the file has another need for period ",
            at + 1);
  }
}

/// A row for each period in which some workers start their time off.
void check_crews(const Claim& roster, const std::vector<Claim>& cover, std::size_t off) {
  std::size_t crews = 0;
  for (std::size_t start = 0; start < cover.size(); ++start) {
    if (cover[start]["starting_off"].number() == 0) continue;
    require(crews < roster.size(), "the roster leaves out some workers");
    const Claim crew = roster.at(crews++);
    require(crew["workers"] == cover[start]["starting_off"], crew,
            " has another size in the cover");
    require(off == 0 || (crew["first_off"] == cover[start]["period"] &&
                         crew["last_off"] == cover[(start + off - 1) % cover.size()]["period"]),
            crew, " has another time off in the cover");
    if (!crew.has("duty")) continue;
    std::string duty(cover.size(), '#');
    for (std::size_t rest = 0; rest < off; ++rest) duty[(start + rest) % cover.size()] = '.';
    require(crew["duty"].text() == duty, crew["duty"], " should be ", duty);
  }
  require(crews == roster.size(), "the roster has workers whom the cover lacks");
}

Number check_roster(const Audit& audit, const std::vector<Number>& need, std::size_t off) {
  const std::vector<Claim> cover = audit.result["cover"].items();
  require(cover.size() == need.size(), "the cover must have a row for each period");
  std::vector<Number> starting;
  Number workers;
  for (const Claim& period : cover) {
    const Number& count = starting.emplace_back(period["starting_off"].number());
    require(count.is_integer() && count >= 0, period["starting_off"], " is no number of workers");
    workers += count;
  }
  const std::vector<Number> resting = trailing_sums(starting, off);
  for (std::size_t at = 0; at < need.size(); ++at) {
    const Number on_duty = workers - resting[at];
    require(on_duty >= need[at], "period ", at + 1, " needs ", need[at], " and has ", on_duty);
    require(cover[at]["on_duty"].number() == on_duty && cover[at]["need"].number() == need[at],
            cover[at], " is wrong: it needs ", need[at], " and has ", on_duty);
  }
  check_crews(audit.result["roster"], cover, off);
  require_values(audit.result, {{"workers", workers}});
  audit.checked("the roster covers every need with the workers given");
  return workers;
}

void check_proof(const Claim& proof, const std::vector<Number>& need, std::size_t off,
                 const Number& workers) {
  std::vector<Number> is_forcing(need.size());
  Number total;
  for (const Claim& period : proof["forcing"].items()) {
    const std::size_t at = period.count() - 1;
    require(at < need.size() && is_forcing[at] == 0, period, " is no further period");
    is_forcing[at] = 1;
    total += need[at].ceil();
  }
  const Number most = proof["most_worked"].count();
  require(std::ranges::max(trailing_sums(is_forcing, need.size() - off)) <= most,
          "a worker can be on duty in more of the forcing periods than the proof says");
  require(workers == 0 || (workers - 1) * most < total, "the forcing periods do not need ", workers,
          " workers");
}

}  // namespace

void check_staff(const Audit& audit) {
  const std::vector<Number> need = audit.options["need"].numbers();
  const std::size_t off = audit.options["off"].count();
  require(!need.empty(), "the cycle has no periods");
  require(audit.status != Status::unbounded, "a roster cannot be unbounded");
  if (audit.inputs.has("periods")) check_file(audit.inputs.table("periods", {"need"}), need);
  if (audit.inputs.has("shifts") ||
      (audit.options.has("shifts") && audit.options["shifts"].flag())) {
    check_shifts(audit, need);
    return;
  }
  require(off <= need.size(), "the time off does not fit the cycle");
  const Number workers = audit.has_values() ? check_roster(audit, need, off) : 0;
  if (audit.status == Status::infeasible) {
    require(off == need.size() && std::ranges::max(need) > 0,
            "the result is infeasible, but a roster exists");
    audit.checked("there is no roster");
  } else if (audit.status == Status::optimal) {
    check_proof(audit.result["proof"], need, off, workers);
    audit.checked("no fewer workers would do");
  }
}

}  // namespace fairfront::checker
