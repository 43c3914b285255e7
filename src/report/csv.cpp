#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <ostream>

#include "io/cells/formula_guard.hpp"
#include "report/series.hpp"
#include "report/shown_text.hpp"
#include "report/tables.hpp"
#include "report/writers.hpp"

namespace fairfront {

namespace {

/// A spreadsheet would take `1/3` for a date, so what has no last decimal is the nearest double.
std::string csv_number(const Value& value) {
  if (value.is_null()) return "";
  if (value.is_exact()) {
    std::string text = value.exact().to_string();
    if (text.find('/') == std::string::npos) return text;
  }
  return fmt::format("{}", value.to_double());
}

/// Printed text may reach a terminal; a file keeps every letter.
enum class Target : std::uint8_t { file, terminal };

std::string csv_cell(const Item& item, Target target) {
  if (const auto* value = item.get<Value>()) return csv_number(*value);
  std::string line = line_of(item, csv_number);
  line = io::guard_formulas(target == Target::terminal ? printable(line) : line);
  std::string cell;
  for (std::string_view rest = line; !rest.empty();) {
    const Letter letter = take_letter(rest);
    if (letter.code == '"') cell += '"';
    cell += letter.utf8;
  }
  // Where a spreadsheet splits at semicolons or tabs, those would start a new cell.
  return cell.find_first_of(",\"\r\n;\t") == std::string::npos ? cell : '"' + cell + '"';
}

void write_row(std::ostream& out, const std::vector<Item>& cells, Target target) {
  for (std::size_t at = 0; at < cells.size(); ++at)
    out << (at > 0 ? "," : "") << csv_cell(cells[at], target);
  out << '\n';
}

void write_header(std::ostream& out, const std::vector<std::string>& names, Target target) {
  write_row(out, {names.begin(), names.end()}, target);
}

void write_grid(std::ostream& out, const Grid& grid, Target target) {
  write_header(out, grid.columns, target);
  for (std::size_t at = 0; at < grid.size; ++at) write_row(out, grid.row(at), target);
}

class CsvAnswer : public ReportWriter {
 public:
  CsvAnswer(std::ostream& out, Target target) : out_(out), target_(target) {}
  void write(const Report& report) override { write_grid(out_, main_table(report), target_); }

 private:
  std::ostream& out_;
  Target target_;
};

/// A row for each answer, or for each point of its front.
class CsvBatch : public ReportWriter {
 public:
  CsvBatch(std::ostream& out, Target target) : out_(out), target_(target) {}

  void write(const Report& report) override {
    if (report.series) {
      write_series(report);
      return;
    }
    waiting_.push_back(report);
    if (columns_ || !solution_cells(report).empty()) finish();
  }

  void finish() override {
    if (waiting_.empty()) return;
    if (!columns_) {
      columns_.emplace(waiting_.back().subject, solution_cells(waiting_.back()));
      write_header(out_, columns_->names(), target_);
    }
    for (const Report& report : waiting_) {
      const Outcome outcome = report.outcome.value_or(Outcome{});
      const std::size_t rows = std::max<std::size_t>(report.front ? report.front->size : 0, 1);
      for (std::size_t point = 0; point < rows; ++point) {
        write_row(out_, columns_->row(report.subject, outcome, solution_cells(report, point)),
                  target_);
      }
    }
    waiting_.clear();
  }

 private:
  void write_series(const Report& report) {
    const Series& series = *report.series;
    if (!columns_) {
      columns_.emplace(report.subject, fields_of(series.values_at(0)));
      write_header(out_, columns_->names(), target_);
    }
    if (destinations_ != series.destinations) {
      destinations_ = series.destinations;
      middles_.clear();
      for (const std::string& name : *destinations_)
        middles_.push_back(',' + csv_cell(name, target_) + ',');
    }
    const std::string origin = csv_cell(report.subject.front().item, target_);
    const std::vector<CellSpeller> spellers(series.values.begin(), series.values.end());
    std::string text;
    auto other = series.others.begin();
    for (std::size_t at = 0; at < series.size; ++at) {
      text.append(origin).append(middles_[at]);
      if (other != series.others.end() && other->first == at) {
        const Outcome& outcome = (other++)->second;
        text.append(to_string(outcome.status)).append(spellers.size() + 1, ',');
        text.append(csv_cell(outcome.reason, target_)) += '\n';
        continue;
      }
      text += "optimal,";
      for (std::size_t by = 0; by < spellers.size(); ++by) {
        if (!spellers[by].append(text, at)) text += csv_number(series.values_at(at)[by]);
        text += ',';
      }
      text += '\n';
    }
    out_ << text;
  }

  std::ostream& out_;
  Target target_;
  std::shared_ptr<const std::vector<std::string>> destinations_;
  std::vector<std::string> middles_;  // of the rows of a series, by destination
  std::optional<BatchColumns> columns_;
  std::vector<Report> waiting_;  // for the first solution, which names the columns
};

std::unique_ptr<ReportWriter> make_writer(std::ostream& out, bool batch, Target target) {
  if (batch) return std::make_unique<CsvBatch>(out, target);
  return std::make_unique<CsvAnswer>(out, target);
}

}  // namespace

void write_csv(std::ostream& out, const Grid& grid) { write_grid(out, grid, Target::file); }

std::unique_ptr<ReportWriter> csv_writer(std::ostream& out, bool batch) {
  return make_writer(out, batch, Target::file);
}

std::unique_ptr<ReportWriter> printed_csv_writer(std::ostream& out, bool batch) {
  return make_writer(out, batch, Target::terminal);
}

}  // namespace fairfront
