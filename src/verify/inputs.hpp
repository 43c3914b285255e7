#pragma once

// The data that an answer rests on: given in memory, or read again from the files that it names.

#include <any>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "fairfront/verify.hpp"
#include "verify/claim.hpp"
#include "verify/positions.hpp"

namespace fairfront::io {
struct CostFile;
}

namespace fairfront::checker {

/// Every file that the `inputs` of answers saved in `folder` may mean, whether or not they hold.
std::vector<std::string> files_named(const std::vector<Claim>& answers,
                                     const std::filesystem::path& folder);

class Inputs {
 public:
  explicit Inputs(GivenInputs given);
  /// `listed` is the `inputs` of an answer saved in `folder`. A changed file refutes it.
  Inputs(const Claim& listed, const std::filesystem::path& folder, RunOptions run);

  [[nodiscard]] bool are_files() const { return !files_.empty(); }
  [[nodiscard]] bool has(const std::string& role) const;
  /// All files of the role `network`, read as one, with the tables of `nodes` and `turns`.
  Network network();
  /// Those of `network`, worked out once.
  const Positions& positions(Watch& watch);
  /// The files of the role `timetable`, with the table of `nodes`.
  Timetable timetable();
  /// `expected` is as the command gave it to `read_table`.
  Table table(const std::string& role, const std::vector<std::string>& expected = {});
  std::vector<Table> tables(const std::string& role, const std::vector<std::string>& expected = {});
  /// Those of the role `costs`, one for each layout. In memory a network among them has no role.
  std::vector<io::CostFile> costs(const std::vector<std::string>& layouts,
                                  const std::string& site_column, const std::string& client_column);

  /// What a checker has worked out from these inputs, for the further answers of a batch.
  std::any kept;

 private:
  struct File {
    std::string role;
    Source source;
  };

  [[nodiscard]] std::vector<Source> sources(const std::string& role) const;

  std::vector<File> files_;
  GivenInputs loaded_;
  std::optional<Network> map_;  // the first among the costs
  std::optional<Positions> positions_;
  RunOptions run_;
};

}  // namespace fairfront::checker
