#pragma once

// The formats that can be read. A new one declares its functions here and adds a line to the list
// in formats.cpp.

#include <string_view>
#include <vector>

#include "core/network_data.hpp"
#include "io/bytes/input.hpp"
#include "io/table/sheet.hpp"

namespace fairfront::io {

struct Format {
  std::string_view name;
  std::vector<std::string_view> extensions;
  /// Whether a file that starts so has this format.
  bool (*recognises)(std::string_view start) = nullptr;
  /// A format has one of these two: it holds a network, or any table.
  detail::NetworkData (*read)(Input& input) = nullptr;
  OpenSheet open_sheet = nullptr;
  /// Adds a further file to a network whose first file had this format.
  void (*extend)(detail::NetworkData& network, Input& input) = nullptr;
  /// If true, the content is recognised and read as stored, not decoded as text.
  bool is_binary = false;
};

/// The format by option, else by extension, else by content. Decodes the content of a text format
/// and names the format in the source. Of a GIS file with several layers it takes the lines, or the
/// points.
const Format& recognise(Input& input, bool prefers_points = false);

/// `a.gr` for `maps/a.gr.gz`.
std::string unpacked_name(std::string_view path);

Sheet open_csv(Input& input, const std::vector<Names>& spellings);

Sheet open_xlsx(Input& input, const std::vector<Names>& spellings);

bool is_tntp(std::string_view start);
detail::NetworkData read_tntp(Input& input);
/// A file of nodes is a table whose rows end in `;`. True if the content was one, and is now plain.
bool unwrap_tntp_table(Input& input);

bool is_dimacs(std::string_view start);
detail::NetworkData read_dimacs(Input& input);
void extend_dimacs(detail::NetworkData& network, Input& input);

bool is_graphml(std::string_view start);
detail::NetworkData read_graphml(Input& input);

bool is_osm(std::string_view start);
detail::NetworkData read_osm(Input& input);

bool is_gmns_zip(Input& input);
/// From a zip; or, if nothing was loaded, from the folder that the source names.
detail::NetworkData read_gmns(Input& input);

}  // namespace fairfront::io
