#include "fairfront/result.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <limits>
#include <ostream>

#include "core/text.hpp"

namespace fairfront {

std::string_view to_string(Status status) {
  switch (status) {
    case Status::optimal:
      return "optimal";
    case Status::infeasible:
      return "infeasible";
    case Status::unbounded:
      return "unbounded";
    case Status::refused:
      return "refused";
    case Status::approximate:
      return "approximate";
    case Status::stopped:
      break;
  }
  return "stopped";
}

std::ostream& operator<<(std::ostream& out, Status status) { return out << to_string(status); }

Value::Value(Number exact) : number_(std::move(exact)), kind_(Kind::exact) {}

Value Value::approximately(double value) {
  Value result{Number(value)};
  result.kind_ = Kind::approximate;
  return result;
}

const Number& Value::exact() const {
  if (!is_exact()) throw Error(is_null() ? "the value is null" : "the value is approximate");
  return number_;
}

double Value::to_double() const {
  return is_null() ? std::numeric_limits<double>::quiet_NaN() : number_.to_double();
}

std::string Value::to_string() const {
  if (is_null()) return "null";
  return is_exact() ? number_.to_string() : fmt::format("~{:.10g}", to_double());
}

std::ostream& operator<<(std::ostream& out, const Value& value) { return out << value.to_string(); }

Values::Values(Names names, std::vector<Value> values)
    : names_(std::move(names)), values_(std::move(values)) {
  if ((names_ ? names_->size() : 0) != values_.size()) throw Error("each value needs one name");
}

void Values::add(std::string name, Value value) {
  std::vector<std::string> names = names_ ? *names_ : std::vector<std::string>{};
  names.push_back(std::move(name));
  names_ = std::make_shared<const std::vector<std::string>>(std::move(names));
  values_.push_back(std::move(value));
}

const std::string& Values::name(std::size_t position) const {
  if (position >= size()) throw std::out_of_range("Values::name");
  return (*names_)[position];
}

bool Values::contains(std::string_view name) const {
  return !empty() && std::ranges::find(*names_, name) != names_->end();
}

const Value& Values::operator[](std::string_view name) const {
  for (std::size_t position = 0; position < size(); ++position) {
    if ((*names_)[position] == name) return values_[position];
  }
  throw Error(fmt::format("there is no value {}; there are {}", quote(name),
                          empty() ? "none" : list_names(*names_)));
}

bool operator==(const Values& left, const Values& right) {
  return left.values_ == right.values_ && (left.empty() || *left.names_ == *right.names_);
}

std::ostream& operator<<(std::ostream& out, const Values& values) {
  for (std::size_t position = 0; position < values.size(); ++position) {
    out << (position == 0 ? "" : ", ") << values.name(position) << ' ' << values[position];
  }
  return out;
}

}  // namespace fairfront
