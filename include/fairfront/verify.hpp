#pragma once

// The checker of results. It shares no code with the solvers.

#include <memory>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "fairfront/network.hpp"
#include "fairfront/result.hpp"
#include "fairfront/table.hpp"

namespace fairfront {

class Timetable;

struct Verdict {
  /// Whether every claim that was checked is true.
  bool holds = true;
  /// The first thing that does not hold.
  std::string fault{};
  std::vector<std::string> checked{};
  /// Claims that were taken on trust, mostly since a search for a better answer ran out of steps.
  std::vector<std::string> unchecked{};
  /// The files that the result names, as far as they are there.
  std::vector<std::string> files{};
  /// It holds, and nothing is left unchecked.
  bool proved = false;
};

/// Checks a saved answer, or a batch of them, against the files that it names. A changed input is a
/// fault. A result that cannot be checked at all is an `Error`: no JSON, a newer format, values
/// only, or an input that is gone. Where a claim has no short proof, it searches for a better
/// answer, for a fixed number of steps or else for most of the time limit of `run`. A limit that
/// ends the other checks is `Stopped`.
Verdict verify(const std::string& file, const RunOptions& run = {});

/// What a question was asked about, in memory.
struct GivenInputs {
  std::vector<Network> networks{};
  /// Each under its role in a report's `inputs`, such as `sinks`.
  std::vector<std::pair<std::string, Table>> tables{};
  std::shared_ptr<const Timetable> timetable{};
};

/// The same for the text that `to_json` gives, against data in memory. It opens no file.
Verdict verify(std::string_view json, const GivenInputs& inputs, const RunOptions& run = {});

}  // namespace fairfront
