#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <iosfwd>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "fairfront/error.hpp"
#include "fairfront/number.hpp"

namespace fairfront {

struct Progress {
  std::string_view stage;
  std::size_t done = 0;
  std::size_t total = 0;  ///< 0 when it is not known.
  double seconds = 0;
  /// The value of the best solution so far, and one that none can beat, where those are known.
  std::optional<double> best{};
  std::optional<double> bound{};
};

/// What every solver takes besides its problem.
struct RunOptions {
  /// Leave out routes, flows and proofs.
  bool values_only = false;
  /// 0 is all cores. Answers do not depend on it.
  unsigned threads = 0;
  /// In seconds from the start of the call.
  std::optional<double> time_limit{};
  /// In resident bytes of the whole process. The default is 90% of what the machine allows it.
  std::optional<std::size_t> memory_limit{};
  /// Asked every few milliseconds; true stops the call. Like `on_progress`, it may be
  /// called from any of the call's threads, but from one at a time.
  std::function<bool()> cancelled{};
  /// Called about ten times a second once a call has run for a second.
  std::function<void(const Progress&)> on_progress{};
  /// Gets each of the result's `warnings` as soon as it arises.
  std::function<void(const std::string&)> on_warning{};
};

/// `refused` is for a query of a batch of journeys that alone would be an `Error`.
/// `approximate` is proved to be within the `epsilon` of `path`.
enum class Status : std::uint8_t { optimal, infeasible, unbounded, stopped, approximate, refused };

std::string_view to_string(Status status);
std::ostream& operator<<(std::ostream& out, Status status);

/// One reported quantity: exact, approximate (a root, say), or null (the worst arc of no arcs).
class Value {
 public:
  Value() = default;
  Value(Number exact);
  static Value approximately(double value);

  [[nodiscard]] bool is_exact() const noexcept { return kind_ == Kind::exact; }
  [[nodiscard]] bool is_null() const noexcept { return kind_ == Kind::null; }
  /// An `Error` unless `is_exact()`.
  [[nodiscard]] const Number& exact() const;
  /// NaN if null.
  [[nodiscard]] double to_double() const;
  [[nodiscard]] std::string to_string() const;

  friend bool operator==(const Value& left, const Value& right) = default;
  friend std::ostream& operator<<(std::ostream& out, const Value& value);

 private:
  enum class Kind : std::uint8_t { null, exact, approximate };
  Number number_;
  Kind kind_ = Kind::null;
};

/// Named values in a fixed order.
class Values {
 public:
  /// The points of a front share one list of names.
  using Names = std::shared_ptr<const std::vector<std::string>>;

  Values() = default;
  Values(Names names, std::vector<Value> values);

  void add(std::string name, Value value);

  [[nodiscard]] std::size_t size() const noexcept { return values_.size(); }
  [[nodiscard]] bool empty() const noexcept { return values_.empty(); }
  [[nodiscard]] const std::string& name(std::size_t position) const;
  [[nodiscard]] bool contains(std::string_view name) const;
  const Value& operator[](std::size_t position) const { return values_.at(position); }
  /// An `Error` if there is none of that name.
  const Value& operator[](std::string_view name) const;
  [[nodiscard]] auto begin() const noexcept { return values_.begin(); }
  [[nodiscard]] auto end() const noexcept { return values_.end(); }

  friend bool operator==(const Values& left, const Values& right);
  /// Prints `toll 0.3, time 2`.
  friend std::ostream& operator<<(std::ostream& out, const Values& values);

 private:
  Names names_;
  std::vector<Value> values_;
};

/// The part of a result that is the same for every problem.
struct Outcome {
  Status status = Status::optimal;
  /// Of the solution, or when stopped of the best one found. Empty for a front.
  Values values;
  /// When stopped: proved values that the optimum, or any point not yet found, cannot beat.
  Values bound;
  /// Why there is no solution, why the solver stopped, or what limits the optimum.
  std::string reason;
  double seconds = 0;
  /// What in the question is valid but probably not meant, such as a column that the problem cannot
  /// honour. The doubts of a reader are in the `Source` of its file.
  std::vector<std::string> warnings{};
};

/// One non-dominated vector, with one solution that has it.
template <class Solution>
struct Point {
  Values values;
  std::optional<Solution> solution;
};

/// Solutions are absent where none was found; routes, trees and flows also under `values_only`.
template <class Solution>
struct Result : Outcome {
  std::optional<Solution> solution;
  /// Filled in place of `values` and `solution` when a front was asked for. It is sorted by the
  /// first criterion, best first, then by the next.
  std::vector<Point<Solution>> front;
};

}  // namespace fairfront
