#include <fmt/core.h>

#include <array>
#include <ostream>
#include <sstream>

#include "report/json_text.hpp"
#include "report/series.hpp"
#include "report/writers.hpp"

namespace fairfront {

namespace {

void write_inputs(JsonText& json, const std::vector<Input>& inputs) {
  json.key("inputs");
  json.open('[');
  for (const auto& [role, source] : inputs) {
    Fields options;
    for (const auto& [name, value] : source.options) options.push_back({name, value});
    json.item(Fields{{"role", role},
                     {"path", source.path},
                     {"format", source.format},
                     {"sha256", source.sha256},
                     {"options", std::move(options)}});
  }
  json.close(']');
}

void write_front(JsonText& json, const Front& front) {
  json.key("front");
  json.open('[');
  for (std::size_t at = 0; at < front.size; ++at) {
    json.open('{');
    json.values_and_exact(front.values(at));
    json.members(front.details(at).fields);
    json.close('}');
  }
  json.close(']');
}

void write_report(std::ostream& out, const Report& report) {
  JsonText json(out);
  json.open('{');
  json.members(
      {{"format_version", std::size_t{report_format_version}}, {"command", report.command}});
  json.members(report.subject);
  if (const auto& outcome = report.outcome) {
    json.members({{"status", to_string(outcome->status)}, {"values", outcome->values}});
    if (!outcome->bound.empty()) json.members({{"bound", outcome->bound}});
    if (!outcome->reason.empty()) json.members({{"reason", outcome->reason}});
    if (const Fields units = units_of(report); !units.empty()) json.members({{"units", units}});
    json.key("seconds");
    json.literal(fmt::format("{:.6g}", outcome->seconds));
  }
  json.members(report.details().fields);
  if (report.front) write_front(json, *report.front);
  if (report.values_only) json.members({{"values_only", true}});
  write_inputs(json, report.inputs);
  json.members({{"options", report.options}});
  json.close('}');
  json.flush();
}

/// Only the destination and the values change along a series, so the rest is spelt once.
class SeriesLines {
 public:
  explicit SeriesLines(const Report& report)
      : series_(*report.series), spellers_(series_.values.begin(), series_.values.end()) {
    Report pattern = report;
    pattern.series = nullptr;
    for (Fields* fields : {&pattern.subject, &pattern.options}) {
      for (Field& field : *fields) {
        if (field.name == "to") field.item = Item();
      }
    }
    // Inside a string, JSON never has a bare quote, so each of these is the field itself.
    const std::string text = to_json(pattern);
    constexpr std::string_view no_to = R"("to":null)";
    constexpr std::string_view no_values = R"("values":{},"exact":{})";
    const std::size_t to = text.find(no_to) + no_to.size();
    const std::size_t values = text.find(no_values);
    const std::size_t second_to = text.rfind(no_to) + no_to.size();
    const std::size_t null = std::string_view("null").size();
    const auto part = [&](std::size_t start, std::size_t end) {
      return text.substr(start, end - start);
    };
    parts_ = {part(0, to - null), part(to, values),
              part(values + no_values.size(), second_to - null), text.substr(second_to)};
    for (const Column& column : series_.values)
      append_json_string(keys_.emplace_back(), column.name());
  }

  void append(std::string& text, std::size_t at) {
    name_.clear();
    append_json_string(name_, (*series_.destinations)[at]);
    text.append(parts_[0]).append(name_).append(parts_[1]).append(R"("values":{)");
    exact_ = R"(},"exact":{)";
    for (std::size_t by = 0; by < keys_.size(); ++by) {
      for (std::string* side : {&text, &exact_})
        side->append(by > 0 ? "," : "").append(keys_[by]) += ':';
      append_cell(text, by, at);
    }
    text.append(exact_).append("}").append(parts_[2]).append(name_).append(parts_[3]);
  }

 private:
  void append_cell(std::string& text, std::size_t by, std::size_t at) {
    const Column& column = series_.values[by];
    if (column.kind(at) == CellKind::empty) {
      text += "null";
      exact_ += "null";
      return;
    }
    const Number number = column.number(at);
    if (!spellers_[by].spells_doubles() || !spellers_[by].append(text, at))
      text += json_number(number);
    exact_.append("\"").append(number.to_fraction()) += '"';
  }

  const Series& series_;
  std::vector<CellSpeller> spellers_;
  std::array<std::string, 4> parts_;
  std::vector<std::string> keys_;
  std::string name_;
  std::string exact_;
};

/// The report's answer, or those of its series with `between` them.
void write_answers(std::ostream& out, const Report& report, std::string_view between) {
  if (!report.series) {
    write_report(out, report);
    return;
  }
  constexpr std::size_t buffer_size = 1 << 16;
  SeriesLines lines(report);
  std::string text;
  text.reserve(2 * buffer_size);
  for (std::size_t at = 0; at < report.series->size; ++at) {
    if (at > 0) text += between;
    if (report.series->others.contains(at)) {
      text += to_json(answer_at(report, at));
    } else {
      lines.append(text, at);
    }
    if (text.size() < buffer_size) continue;
    out << text;
    text.clear();
  }
  out << text;
}

class JsonLines : public ReportWriter {
 public:
  explicit JsonLines(std::ostream& out) : out_(out) {}

  void write(const Report& report) override {
    write_answers(out_, report, "\n");
    out_ << '\n';
  }

 private:
  std::ostream& out_;
};

/// One document, still with one answer a line.
class JsonBatch : public ReportWriter {
 public:
  explicit JsonBatch(std::ostream& out) : out_(out) {
    out_ << R"({"format_version":)" << report_format_version << R"(,"answers":[)";
  }

  void write(const Report& report) override {
    out_ << (std::exchange(first_, false) ? "\n" : ",\n");
    write_answers(out_, report, ",\n");
  }

  void finish() override { out_ << "\n]}\n"; }

 private:
  std::ostream& out_;
  bool first_ = true;
};

}  // namespace

std::unique_ptr<ReportWriter> json_writer(std::ostream& out) {
  return std::make_unique<JsonLines>(out);
}

std::unique_ptr<ReportWriter> json_file_writer(std::ostream& out, bool batch) {
  return batch ? std::make_unique<JsonBatch>(out) : json_writer(out);
}

std::string to_json(const Report& report) {
  std::ostringstream out;
  write_report(out, report);
  return out.str();
}

}  // namespace fairfront
