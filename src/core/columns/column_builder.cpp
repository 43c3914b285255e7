#include "core/columns/column_builder.hpp"

#include <algorithm>
#include <array>

#include "core/numbers/number_access.hpp"
#include "core/reserve.hpp"

namespace fairfront {

using detail::NumberAccess;

namespace {

constexpr auto powers_of_ten = [] {
  std::array<std::int64_t, ColumnBuilder::max_decimals + 1> powers{1};
  for (std::size_t at = 1; at < powers.size(); ++at) powers[at] = 10 * powers[at - 1];
  return powers;
}();

}  // namespace

void ColumnBuilder::reserve(std::size_t rows) {
  reserve_large(units_, rows);
  reserve_large(decimals_, rows);
}

void ColumnBuilder::add_number(const Number& number) {
  if (!number.is_finite()) {
    add_other(number.sign() > 0 ? CellKind::infinite : CellKind::minus_infinite);
    return;
  }
  if (NumberAccess::big(number) == nullptr) {
    const std::int64_t denominator = NumberAccess::denominator(number);
    const auto* power = std::ranges::find_if(
        powers_of_ten, [&](std::int64_t candidate) { return candidate % denominator == 0; });
    std::int64_t units = 0;
    if (power != powers_of_ten.end() &&
        !__builtin_mul_overflow(NumberAccess::numerator(number), *power / denominator, &units)) {
      add_decimal(units, static_cast<int>(power - powers_of_ten.begin()));
      return;
    }
  }
  other_numbers_.emplace_back(size(), number);
  add_decimal(0, 0);
}

void ColumnBuilder::add_other(CellKind kind) {
  kinds_.resize(size(), CellKind::finite);
  kinds_.push_back(kind);
  add_decimal(0, 0);
}

bool ColumnBuilder::scale_narrow(detail::ColumnData& data) {
  if (!other_numbers_.empty()) return false;
  std::uint8_t fewest = max_decimals;
  std::uint8_t most = 0;
  for (const std::uint8_t decimals : decimals_) {
    fewest = std::min(fewest, decimals);
    most = std::max(most, decimals);
  }
  for (std::size_t row = 0; fewest < most && row < size(); ++row) {
    std::int64_t units = 0;
    if (__builtin_mul_overflow(units_[row], powers_of_ten[most - decimals_[row]], &units)) {
      return false;
    }
    units_[row] = units;
    decimals_[row] = most;
  }
  data.narrow_units = std::move(units_);
  data.denominator = powers_of_ten[most];
  return true;
}

template <class Int>
std::vector<Int> ColumnBuilder::scaled(const BigInt& denominator) const {
  std::array<Int, max_decimals + 1> factors{};
  for (std::size_t decimals = 0; decimals < factors.size(); ++decimals) {
    factors[decimals] = narrow<Int>(denominator / powers_of_ten[decimals]);
  }
  std::vector<Int> units;
  reserve_large(units, size());
  for (std::size_t row = 0; row < size(); ++row) {
    units.emplace_back(factors[decimals_[row]] * units_[row]);
  }
  for (const auto& [row, number] : other_numbers_) {
    const Rational value = to_rational(number);
    units[row] = narrow<Int>(value.get_num() * (denominator / value.get_den()));
  }
  return units;
}

void ColumnBuilder::scale_wide(detail::ColumnData& data) {
  std::array<std::uint64_t, max_decimals + 1> greatest{};  // magnitude, by decimals
  for (std::size_t row = 0; row < size(); ++row) {
    const auto units = static_cast<std::uint64_t>(units_[row]);
    greatest[decimals_[row]] = std::max(greatest[decimals_[row]], units_[row] < 0 ? -units : units);
  }
  Rational reach = 1;  // no magnitude is above it
  for (std::size_t decimals = 0; decimals < greatest.size(); ++decimals) {
    if (greatest[decimals] == 0) continue;
    data.denominator = powers_of_ten[decimals];
    reach = std::max<Rational>(reach, Rational(greatest[decimals]) / data.denominator);
  }
  for (const auto& [row, number] : other_numbers_) {
    const Rational value = to_rational(number);
    data.denominator = lcm(data.denominator, value.get_den());
    reach = std::max<Rational>(reach, abs(value));
  }
  const auto keep_narrow = [&](const auto& units, const auto& fits, const auto& convert) {
    if (!std::ranges::all_of(units, fits)) return false;
    std::ranges::transform(units, units_.begin(), convert);
    data.narrow_units = std::move(units_);
    return true;
  };
  const BigInt bound = ceil_of(reach * data.denominator);
  if (mpz_sizeinbase(bound.get_mpz_t(), 2) <= WideUnits::most_compact_bits) {
    std::vector<Int128> units = scaled<Int128>(data.denominator);
    const auto low = [](Int128 cell) { return static_cast<std::int64_t>(cell); };
    if (keep_narrow(
            units, [&](Int128 cell) { return low(cell) == cell; }, low))
      return;
    data.wide_units = WideUnits(std::move(units));
  } else {
    std::vector<BigInt> units = scaled<BigInt>(data.denominator);
    const auto fits = [](const BigInt& cell) { return cell.fits_slong_p(); };
    if (keep_narrow(units, fits, narrow<std::int64_t>)) return;
    data.wide_units = WideUnits(std::move(units));
  }
}

Column ColumnBuilder::build(ColumnExtras extras) {
  auto data = std::make_shared<detail::ColumnData>();
  data->name = name_;
  data->size = size();
  data->origin = std::move(extras.origin);
  data->text = std::move(extras.text);
  data->text_fault = std::move(extras.text_fault);
  if (!kinds_.empty()) kinds_.resize(size(), CellKind::finite);
  data->kinds = std::move(kinds_);
  if (!scale_narrow(*data)) scale_wide(*data);
  data->summarise();
  *this = ColumnBuilder(name_);
  return Column(std::move(data));
}

}  // namespace fairfront
