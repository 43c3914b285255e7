#include "io/bytes/foreign_formats.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

namespace fairfront::io {

namespace {

using namespace std::string_view_literals;

struct ForeignFormat {
  /// How the content starts, what its first pages hold, and how the file's name ends.
  std::string_view start;
  std::string_view holds;
  std::string_view extension;
  std::string_view name;
  std::string_view mend;  // `{}` is the file
};

constexpr std::string_view save_as_csv = "save the table as CSV with the program that wrote it";
constexpr std::string_view unpack_first = "unpack it, or pack it as gz, xz or zip";

constexpr std::array foreign_formats = std::to_array<ForeignFormat>({
    {"PAR1\x15", "", "", "a Parquet file",
     "in Python, pandas.read_parquet('{}').to_csv('table.csv') converts it"},
    {"ARROW1\0"sv, "", "", "an Arrow or Feather file",
     "in Python, pandas.read_feather('{}').to_csv('table.csv') converts it"},
    {"", "\n[JUNCTIONS]", "", "an EPANET model",
     "in Python, pandas.DataFrame(wntr.network.WaterNetworkModel('{}').to_dict()['links'])"
     ".to_csv('links.csv') converts it, to be read with --undirected"},
    {"", "\n[CONDUITS]", "", "a SWMM model", "export its conduits as CSV"},
    {"<", "<net ", "", "a SUMO network",
     "in Python, pandas.DataFrame([(e.getFromNode().getID(), e.getToNode().getID(), e.getLength(), "
     "e.getSpeed()) for e in sumolib.net.readNet('{}').getEdges()], columns=['from', 'to', "
     "'length', 'speed']).to_csv('edges.csv') converts it"},
    {"<", "<network", "", "a MATSim network",
     "in Python, pandas.read_xml('{}', xpath='.//link', parser='etree').to_csv('links.csv') "
     "converts it"},
    {"<", "<gexf", "", "a GEXF graph",
     "in Python, networkx.to_pandas_edgelist(networkx.read_gexf('{}')).to_csv('edges.csv') "
     "converts it"},
    {"", "graph", ".gml", "a GML graph",
     "in Python, networkx.to_pandas_edgelist(networkx.read_gml('{}')).to_csv('edges.csv') "
     "converts it"},
    {"<", "<Workbook", "", "an XML workbook of Excel 2003", "save it as XLSX or CSV"},
    {"<", "<html", "", "a web page", "open it in a spreadsheet and save it as XLSX or CSV"},
    {"{", "", ".json", "JSON",
     "if it is a list of rows, pandas.read_json('{}').to_csv('table.csv') converts it in Python"},
    {"[", "", ".json", "JSON", "in Python, pandas.read_json('{}').to_csv('table.csv') converts it"},
    {"\x89HDF", "", "", "an HDF5 or OMX file", save_as_csv},
    {"\x93NUMPY", "", "", "a NumPy array", "load it in Python, and pass it to the package"},
    {"X\n\0\0\0"sv, "", "", "an R object",
     "in R, write.csv(readRDS('{}'), 'table.csv') converts it"},
    {"$VISION", "", "", "a Visum network", "export its list of links as CSV"},
    {"%PDF-", "", "", "a PDF document", save_as_csv},
    {"\x28\xB5\x2F\xFD", "", "", "packed with Zstandard", unpack_first},
    {"7z\xBC\xAF", "", "", "packed with 7-Zip", unpack_first},
});

}  // namespace

void refuse_foreign_format(const Input& input, std::string_view name) {
  constexpr std::size_t enough_bytes = 1 << 14;
  std::string_view content = std::string_view(input.content).substr(0, enough_bytes);
  if (content.starts_with("\xEF\xBB\xBF")) content.remove_prefix(3);
  const std::string lines = '\n' + std::string(content);
  for (const ForeignFormat& format : foreign_formats) {
    if (content.starts_with(format.start) && name.ends_with(format.extension) &&
        lines.find(format.holds) != std::string::npos) {
      input.fail(0, fmt::format("this is {}, which cannot be read; {}", format.name,
                                fmt::format(fmt::runtime(format.mend), input.source.path)));
    }
  }
}

}  // namespace fairfront::io
