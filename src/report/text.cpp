// Reports for people.

#include <algorithm>
#include <ostream>
#include <sstream>

#include "core/columns/column_names.hpp"
#include "core/text.hpp"
#include "fairfront/report_model.hpp"
#include "report/series.hpp"
#include "report/shown_text.hpp"
#include "report/tables.hpp"
#include "report/text_table.hpp"
#include "report/writers.hpp"
#include "search/criterion.hpp"

namespace fairfront {

Fields units_of(const Report& report) {
  Fields units;
  if (!report.outcome) return units;
  std::vector<std::string> used;
  const auto add_used = [&](const Item& item) {
    const auto* typed = item.get<std::string>();
    if (typed == nullptr) return;
    const std::string criterion(trim(limited_criterion(*typed)));
    used.insert(used.end(), {criterion, criterion.substr(criterion.find(':') + 1)});
  };
  for (const auto& [role, source] : report.inputs) {
    if (source.units.empty()) continue;
    // Side tables have columns of fixed names.
    used = {"supply", "demand", "need", "x", "y", "offset", "limit"};
    if (role != "network") used.emplace_back("cost");
    if (report.command == "cost-flow") used.emplace_back("capacity");
    for (const Field& option : report.options) {
      add_used(option.item);
      const List* list = option.item.get<List>();
      for (std::size_t at = 0; list != nullptr && at < list->size; ++at) add_used(list->at(at));
    }
    for (const auto& [column, unit] : source.units) {
      const bool is_new = std::ranges::count(units, column, &Field::name) == 0;
      if (is_new && has_heading(used, column)) units.push_back({column, unit});
    }
  }
  return units;
}

namespace {

std::string units_line(const Report& report) {
  std::string line;
  for (const Field& unit : units_of(report)) {
    line.append(line.empty() ? "" : ", ").append(split_heading(unit.name).name);
    line.append(" in ").append(*unit.item.get<std::string>());
  }
  return line;
}

}  // namespace

Fields heading_of(const Report& report) {
  if (!report.outcome) return {};
  const Outcome& outcome = *report.outcome;
  const bool stopped = outcome.status == Status::stopped;
  Fields lines = {{"status", to_string(outcome.status)}};
  if (!outcome.reason.empty()) lines.push_back({"reason", outcome.reason});
  if (stopped && !outcome.values.empty()) {
    lines.push_back({"best found", outcome.values});
  } else {
    for (std::size_t at = 0; at < outcome.values.size(); ++at) {
      lines.push_back({outcome.values.name(at), outcome.values[at]});
    }
  }
  if (!outcome.bound.empty()) lines.push_back({"bound", outcome.bound});
  if (report.front && report.front->size > 0) {
    lines.push_back({"front", count_of(report.front->size, "point") + (stopped ? " so far" : "")});
  }
  if (const std::string units = units_line(report); !units.empty())
    lines.push_back({"units", units});
  return lines;
}

namespace {

void print_lines(std::ostream& out, const Fields& fields) {
  std::vector<std::pair<std::string, std::string>> lines;
  std::size_t width = 0;
  for (const Field& field : fields) {
    if (field.item.get<Grid>() != nullptr) continue;
    lines.emplace_back(printable(field.name), text_of(field.item));
    width = std::max(width, display_width(lines.back().first));
  }
  for (const auto& [name, text] : lines) {
    out << name << std::string(width + 2 - display_width(name), ' ') << text << '\n';
  }
}

/// With each solution in the words that it has for people.
Report reworded(Report report) {
  const auto reword = [](Details details) {
    if (details.reword) details.reword(details);
    return details;
  };
  report.details = [plain = std::move(report.details), reword] { return reword(plain()); };
  if (!report.front) return report;
  report.front->details = [plain = std::move(report.front->details), reword](std::size_t at) {
    return reword(plain(at));
  };
  return report;
}

void print_report(std::ostream& out, const Report& plain) {
  const Report report = reworded(plain);
  const Details details = report.details();
  Fields lines = heading_of(report);
  lines.insert(lines.end(), details.summary.begin(), details.summary.end());
  print_lines(out, lines);
  if (const Grid main = report.front ? front_table(*report.front) : details.table; main.size > 0) {
    print_grid(out << '\n', main, "--json or --output FILE.csv");
  }
  for (const Field& field : details.summary) {
    const auto* grid = field.item.get<Grid>();
    if (grid == nullptr || grid->size == 0) continue;
    print_grid(out << '\n' << printable(field.name) << ":\n", *grid, "--json");
  }
}

class TextAnswer : public ReportWriter {
 public:
  explicit TextAnswer(std::ostream& out) : out_(out) {}
  void write(const Report& report) override { print_report(out_, report); }

 private:
  std::ostream& out_;
};

/// A front in one line: its size, and the range of each criterion.
Fields ranges_of(const Front& front) {
  if (front.size == 0) return {};
  Fields cells = {{"points", front.size}};
  const Values first = front.values(0);
  for (std::size_t criterion = 0; criterion < first.size(); ++criterion) {
    Value least = first[criterion];
    Value greatest = least;
    for (std::size_t at = 1; at < front.size; ++at) {
      const Value value = front.values(at)[criterion];
      const auto below = [](const Value& left, const Value& right) {
        return left.is_exact() && right.is_exact() ? left.exact() < right.exact()
                                                   : left.to_double() < right.to_double();
      };
      if (below(value, least)) least = value;
      if (below(greatest, value)) greatest = value;
    }
    cells.push_back({first.name(criterion),
                     text_of(least) + (least == greatest ? "" : " to " + text_of(greatest))});
  }
  return cells;
}

/// One line an answer. Aligning them takes all, so it keeps their text until the end.
class TextBatch : public ReportWriter {
 public:
  explicit TextBatch(std::ostream& out, std::size_t most_lines = SIZE_MAX)
      : out_(out), most_lines_(most_lines) {}

  void write(const Report& report) override {
    answers_ += report.series ? report.series->size : 1;
    // Nobody must miss that the run was stopped.
    const bool is_stopped = report.outcome && report.outcome->status == Status::stopped;
    const std::size_t room = most_lines_ - std::min(most_lines_, lines_.size());
    for_each_answer(
        report, [&](const Report& one) { add_line(one); }, is_stopped ? 1 : room);
  }

  void add_line(const Report& report) {
    Fields cells = report.front ? ranges_of(*report.front) : solution_cells(reworded(report));
    for (Field& cell : cells) {
      if (cell.item.get<List>() != nullptr) cell.item = cell_text(cell.item);
    }
    if (lines_.empty()) units_ = units_line(report);
    has_fronts_ |= report.front.has_value();
    lines_.push_back({report.subject, report.outcome.value_or(Outcome{}), std::move(cells)});
  }

  void finish() override {
    if (lines_.empty()) return;
    const Line& fullest =
        *std::ranges::max_element(lines_, {}, [](const Line& line) { return line.cells.size(); });
    const BatchColumns columns(fullest.subject, fullest.cells);
    TextTable table;
    table.add_header(columns.names());
    for (const Line& line : lines_)
      table.add_row(columns.row(line.subject, line.outcome, line.cells));
    table.print(out_);
    if (!units_.empty()) out_ << "units: " << printable(units_) << '\n';
    if (answers_ > lines_.size()) {
      out_ << "These are " << lines_.size() << " of " << answers_
           << " answers; --json or --output FILE.csv gives all.\n";
    } else if (has_fronts_) {
      out_ << "--json or --output FILE.csv gives the points themselves.\n";
    }
  }

 private:
  struct Line {
    Fields subject;
    Outcome outcome;
    Fields cells;
  };

  std::ostream& out_;
  std::size_t most_lines_;
  std::size_t answers_ = 0;
  std::vector<Line> lines_;
  std::string units_;
  bool has_fronts_ = false;
};

}  // namespace

std::unique_ptr<ReportWriter> text_writer(std::ostream& out, bool batch) {
  if (batch) return std::make_unique<TextBatch>(out);
  return std::make_unique<TextAnswer>(out);
}

std::unique_ptr<ReportWriter> abridged_text_writer(std::ostream& out) {
  constexpr std::size_t most_lines = 100;
  return std::make_unique<TextBatch>(out, most_lines);
}

std::string to_text(const Report& report) {
  std::ostringstream out;
  print_report(out, report);
  return out.str();
}

}  // namespace fairfront
