#include "io/osm/profiles.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "core/text.hpp"
#include "fairfront/error.hpp"

namespace fairfront::io {

namespace {

/// A cell for each `Traveller`.
template <class Cell>
struct TagRow {
  std::string_view value;
  std::array<Cell, 4> cells;
};

constexpr int never = 0;
/// Closed unless an access tag opens it.
constexpr int tagged(int speed) { return -speed; }

// A saved result names the rows of a car's arcs, so no class may be added for cars or taken away.
// clang-format off
constexpr auto speeds = std::to_array<TagRow<int>>({
    // highway           car         truck       bike        foot
    {"motorway",        {110,        80,         tagged(18), tagged(5)}},
    {"motorway_link",   {60,         50,         tagged(18), tagged(5)}},
    {"trunk",           {90,         80,         18,         5}},
    {"trunk_link",      {50,         45,         18,         5}},
    {"primary",         {70,         60,         18,         5}},
    {"primary_link",    {50,         45,         18,         5}},
    {"secondary",       {60,         55,         18,         5}},
    {"secondary_link",  {40,         35,         18,         5}},
    {"tertiary",        {50,         45,         18,         5}},
    {"tertiary_link",   {40,         35,         18,         5}},
    {"unclassified",    {40,         35,         16,         5}},
    {"residential",     {30,         25,         16,         5}},
    {"road",            {30,         25,         16,         5}},
    {"service",         {20,         15,         14,         5}},
    {"living_street",   {10,         10,         10,         5}},
    {"track",           {tagged(15), tagged(10), 12,         5}},
    {"cycleway",        {never,      never,      18,         tagged(5)}},
    {"path",            {never,      never,      12,         5}},
    {"footway",         {never,      never,      tagged(10), 5}},
    {"pedestrian",      {never,      never,      tagged(10), 5}},
    {"bridleway",       {never,      never,      tagged(8),  tagged(5)}},
    {"busway",          {never,      never,      tagged(18), tagged(5)}},
    {"platform",        {never,      never,      tagged(5),  5}},
    {"corridor",        {never,      never,      tagged(5),  5}},
    {"steps",           {never,      never,      tagged(2),  3}},
    {"elevator",        {never,      never,      tagged(2),  3}},
    {"ferry",           {tagged(20), tagged(20), 20,         20}},
});

// Any other barrier, such as a gate, stops nobody.
constexpr auto stoppers = std::to_array<TagRow<bool>>({
    // barrier                 car   truck bike   foot
    {"bollard",               {true, true, false, false}},
    {"block",                 {true, true, false, false}},
    {"chain",                 {true, true, false, false}},
    {"cycle_barrier",         {true, true, false, false}},
    {"motorcycle_barrier",    {true, true, false, false}},
    {"jersey_barrier",        {true, true, false, false}},
    {"planter",               {true, true, false, false}},
    {"bus_trap",              {true, true, false, false}},
    {"sump_buster",           {true, true, false, false}},
    {"log",                   {true, true, false, false}},
    {"debris",                {true, true, false, false}},
    {"stile",                 {true, true, true,  false}},
    {"kissing_gate",          {true, true, true,  false}},
    {"turnstile",             {true, true, true,  false}},
    {"full-height_turnstile", {true, true, true,  false}},
    {"fence",                 {true, true, true,  true}},
    {"wall",                  {true, true, true,  true}},
});
// clang-format on

const std::vector<Profile>& profiles() {
  static const std::vector<Profile> all = {
      {"car", "a car", Traveller::car, {"motorcar", "motor_vehicle", "vehicle"}},
      {"truck", "a lorry", Traveller::truck, {"hgv", "motor_vehicle", "vehicle"}, {"delivery"}, 90},
      {"bike", "a bicycle", Traveller::bike, {"bicycle", "vehicle"}, {"dismount"}},
      {"foot", "a walker", Traveller::foot, {"foot"}},
      {.name = "plain",
       .noun = "a car",
       .traveller = Traveller::car,
       .modes = {"motorcar", "motor_vehicle", "vehicle"},
       .is_whole = false}};
  return all;
}

template <class Cell, std::size_t Size>
std::pair<std::string_view, Cell> cell_for(const std::array<TagRow<Cell>, Size>& table,
                                           std::string_view value, Traveller traveller) {
  const auto* row = std::ranges::find(table, value, &TagRow<Cell>::value);
  if (row == table.end()) return {};
  return {row->value, row->cells.at(static_cast<std::size_t>(traveller))};
}

}  // namespace

const Profile& profile_named(const std::string& name) {
  std::vector<std::string> names;
  for (const Profile& profile : profiles()) {
    if (name.empty() || equal_ignoring_case(name, profile.name)) return profile;
    names.emplace_back(profile.name);
  }
  throw Error("--profile takes " + list_names(names, "or") + ", not " + quote(name));
}

std::optional<RoadClass> road_class(std::string_view highway, Traveller traveller) {
  const auto [name, speed] = cell_for(speeds, highway, traveller);
  if (speed == never) return std::nullopt;
  return RoadClass{name, static_cast<double>(std::abs(speed)), speed < 0};
}

bool stops_by_default(std::string_view barrier, Traveller traveller) {
  return cell_for(stoppers, barrier, traveller).second;
}

}  // namespace fairfront::io
