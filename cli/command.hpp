#pragma once

#include <cstdint>
#include <exception>
#include <functional>
#include <memory>
#include <optional>
#include <set>
#include <string>
#include <type_traits>
#include <vector>

#include "arguments.hpp"
#include "core/watch.hpp"
#include "fairfront/io.hpp"
#include "fairfront/report_model.hpp"
#include "node_choice.hpp"
#include "option_values.hpp"

namespace fairfront::cli {

enum class ExitCode : std::uint8_t { success, no_solution, bad_input, stopped };

/// What the files after the command's name hold, which decides the options for reading them.
enum class Reads : std::uint8_t { network, table, tables, optional_table, result };

/// Thrown by `Command::parse` once it has printed the help.
struct HelpShown {};

/// One run of one command. Its function declares the options, calls `parse`, reads the inputs,
/// and passes the report of one library call to `answer`.
class Command {
 public:
  Command(std::string name, std::string summary, std::vector<std::string> words);

  /// What follows `fairfront COMMAND` in an example for `--help`. Give at least one.
  void example(std::string words);
  void notes(std::string text);
  /// Without `--json`, print the report's `main_table` as CSV in place of the text for people.
  void print_csv() { csv_ = true; }

  Option& flag(std::string name, bool& target, std::string help);
  /// For any target that `parse_value` fills; a vector takes `a,b,c`. A name may be short: `-p`.
  /// A string whose `value_name` is `NODE` or `STOP`, here or in `repeated`, may be typed as
  /// `LAT,LON` or as a label; reading then replaces it with the name of its node.
  template <class Target>
  Option& option(std::string name, std::string value_name, Target& target, std::string help) {
    Option& added = custom(std::move(name), std::move(value_name), std::move(help),
                           [&target](const std::string& text) { parse_value(text, target); });
    if constexpr (std::is_same_v<Target, std::string>) watch_nodes(added, target);
    added.repeats = requires { target.emplace_back(); };
    return added;
  }
  /// May be given any number of times; each value is kept whole, commas and all.
  Option& repeated(std::string name, std::string value_name, std::vector<std::string>& target,
                   std::string help);
  /// A file to read, which `--output` then may not name.
  Option& input_file(std::string name, std::string& target, std::string help);
  Option& custom(std::string name, std::string value_name, std::string help,
                 std::function<void(const std::string&)> take);

  /// Adds the common options, fills all targets and checks `--output`.
  void parse(Reads reads = Reads::network);

  [[nodiscard]] const std::vector<std::string>& files() const { return files_; }
  /// Removes the last of `files()`, for a command that writes it.
  std::string take_last_file();
  [[nodiscard]] const ReadOptions& read_options() const { return read_; }
  [[nodiscard]] bool wants_json() const { return json_; }
  [[nodiscard]] bool wants_figure() const;
  /// For the next library call: its time limit is what is left.
  [[nodiscard]] RunOptions run();

  /// These print the reader's warnings. A table is recorded as an input of every answer.
  Network read_network();
  Timetable read_timetable(const ReadOptions& options);
  Table read_table(const std::string& role, const std::string& file,
                   const std::vector<std::string>& expected = {});
  /// From here on, `read_table` gives the names of its nodes for places. `read_network` calls it.
  void find_places_on(const Network& network) { map_ = network; }
  /// Says each warning once.
  void warn(const Source& source);
  /// An `Error` if `--output` names this file, which is there or is about to be.
  void protect(const std::string& file, const std::string& what) const;

  /// From here on `answer` may be called any number of times.
  void begin_batch() { batch_ = true; }
  /// The same where there may be millions, of which the text for people shows the first.
  void begin_matrix() { batch_ = abridged_ = true; }
  void answer(Report report);
  /// For an answer that has no status to decide it.
  void exit_with(ExitCode code) { exit_code_ = code; }

  /// Calls a command's function and completes the output. A stop outside a solver is an answer too.
  ExitCode execute(void (*function)(Command&));

 private:
  struct NodeOption {
    std::string name;
    std::string* one = nullptr;
    std::vector<std::string>* many = nullptr;
  };

  void add_file_options(Reads reads);
  void add_common_options();
  void watch_nodes(const Option& option, std::string& target);
  template <class Places>
  void choose_nodes(const Places& places);
  [[nodiscard]] NodeRole role_of(const NodeOption& option) const;
  void guard_limits() const;
  void open_writers();
  void finish_saving();
  void print_unless_closed(const std::function<void(std::ostream&)>& write);
  [[nodiscard]] std::string with_whole_time_limit(std::string reason) const;

  Usage usage_;
  std::vector<std::string> words_;
  Stopwatch clock_;

  std::vector<std::string> files_;
  std::vector<std::string> input_files_;
  ReadOptions read_;
  RunOptions run_;
  double seconds_left_ = 0;  // when the latest library call began
  std::string output_;
  bool json_ = false;
  bool csv_ = false;
  bool quiet_ = false;

  std::vector<NodeOption> node_options_;
  std::optional<Network> map_;
  std::vector<std::vector<Item>> snapped_;  // a row for each LAT,LON

  std::vector<Input> tables_;
  bool batch_ = false;
  bool abridged_ = false;
  bool answered_ = false;
  bool found_anything_ = false;
  std::set<std::string> warned_;
  std::exception_ptr printing_fault_;  // held back until the output file is whole
  std::unique_ptr<ReportWriter> saver_;
  std::unique_ptr<ReportWriter> printer_;
  ExitCode exit_code_ = ExitCode::success;
};

}  // namespace fairfront::cli
