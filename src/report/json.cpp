#include <fmt/core.h>

#include <ostream>
#include <sstream>

#include "report/json_text.hpp"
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

class JsonLines : public ReportWriter {
 public:
  explicit JsonLines(std::ostream& out) : out_(out) {}

  void write(const Report& report) override {
    write_report(out_, report);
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
    write_report(out_, report);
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
