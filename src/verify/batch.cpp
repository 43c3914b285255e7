#include "verify/batch.hpp"

#include <algorithm>
#include <optional>

#include "fairfront/error.hpp"
#include "fairfront/io.hpp"
#include "fairfront/places.hpp"
#include "fairfront/timetable.hpp"

namespace fairfront::checker {

namespace {

/// The ends that the rows of a batch name. An empty one is a place that only its solver can name.
struct Rows {
  std::vector<std::string> origins;
  std::vector<std::string> destinations;
  bool is_matrix = false;
  /// A row may name a stop that its answer gives by id.
  std::optional<Timetable> timetable{};

  [[nodiscard]] bool is_same(const std::string& asked, const std::string& answered) const {
    if (asked.empty() || asked == answered) return true;
    try {
      return timetable && timetable->stop(asked) == timetable->stop(answered);
    } catch (const Error&) {
      return false;
    }
  }

  [[nodiscard]] std::size_t size() const {
    return is_matrix ? origins.size() * destinations.size() : origins.size();
  }

  [[nodiscard]] bool is_answered_by(std::size_t row, const Claim& answer) const {
    const std::string& from = origins[is_matrix ? row / destinations.size() : row];
    const std::string& to = destinations[is_matrix ? row % destinations.size() : row];
    return is_same(from, answer["options"]["from"].text()) &&
           is_same(to, answer["options"]["to"].text());
  }
};

std::vector<std::string> ends_in(const Audit& audit, const Table& table, const char* name,
                                 PlaceUse use) {
  std::vector<std::string> ends(table.row_count());
  if (audit.result["command"].text() == "path") {
    const Network network = audit.inputs.network();
    const std::vector<NodeId> nodes =
        to_nodes(with_places_named(table, network, use).column(name), network);
    std::ranges::transform(nodes, ends.begin(), [&](NodeId node) { return network.name(node); });
    return ends;
  }
  const Column* stops = table.find(name);
  for (std::size_t row = 0; stops != nullptr && row < ends.size(); ++row) {
    if (stops->text(row).find(',') == std::string::npos) ends[row] = stops->text(row);
  }
  return ends;
}

Rows rows_of(const Audit& audit) {
  if (audit.inputs.has("queries")) {
    const Table table = audit.inputs.table("queries", {"from", "to"});
    return {ends_in(audit, table, "from", PlaceUse::stop),
            ends_in(audit, table, "to", PlaceUse::stop)};
  }
  const auto side = [&](const char* role, const char* option, PlaceUse use) {
    if (!audit.inputs.has(role)) return std::vector{audit.options[option].text()};
    const bool of_path = audit.result["command"].text() == "path";
    return ends_in(audit,
                   audit.inputs.table(role, std::vector<std::string>(of_path ? 1 : 0, "node")),
                   "node", use);
  };
  return {side("origins", "from", PlaceUse::origin),
          side("destinations", "to", PlaceUse::destination), true};
}

void require_one_question(const Claim& answer, const Claim& first) {
  require(answer["options"].names() == first["options"].names(),
          "the answers of the batch have different options");
  for (const std::string& name : first["options"].names()) {
    const bool varies = name == "from" || name == "to" || name == "after" || name == "before";
    require(varies || answer["options"][name] == first["options"][name],
            "the answers of the batch differ in '", name, "'");
  }
}

}  // namespace

void check_batch(const std::vector<Claim>& answers, const Audit& audit) {
  const bool has_rows = audit.inputs.has("queries") || audit.inputs.has("origins") ||
                        audit.inputs.has("destinations");
  if (!has_rows && !audit.options.has("to_all")) return;
  for (const Claim& answer : answers) require_one_question(answer, audit.result);
  if (!has_rows) return;
  Rows rows = rows_of(audit);
  if (audit.result["command"].text() == "journey") rows.timetable = audit.inputs.timetable();
  const std::string claim = "each query of the batch has its answer";
  if (!audit.turn.is_whole_batch) {
    std::size_t row = 0;
    while (row < rows.size() && !rows.is_answered_by(row, audit.result)) ++row;
    require(row < rows.size(), "it answers no query of its file");
    // An answer that is given in code is asked about by itself.
    if (rows.size() > 1 && audit.inputs.are_files()) audit.unchecked(claim);
    return;
  }
  const bool ends_early = rows.is_matrix && answers.size() < rows.size() &&
                          answers.back()["status"].text() == "stopped";
  require(answers.size() == rows.size() || ends_early, "there are ", answers.size(),
          " answers for ", rows.size(), " queries");
  for (std::size_t row = 0; row < answers.size(); ++row) {
    require(rows.is_answered_by(row, answers[row]), "answer ", row + 1, " is not that of query ",
            row + 1);
  }
  if (ends_early) {
    audit.unchecked(claim);
  } else {
    audit.checked(claim);
  }
}

}  // namespace fairfront::checker
