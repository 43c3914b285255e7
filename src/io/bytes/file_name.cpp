#include "io/bytes/file_name.hpp"

#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <string_view>

namespace fairfront::io {

std::string stored_file(const std::string& name) {
  if (::access(name.c_str(), F_OK) == 0) return name;
  for (std::size_t at = 0; (at = name.find('#', at + 1)) != std::string::npos;) {
    struct stat status {};
    std::string file = name.substr(0, at);
    if (::stat(file.c_str(), &status) == 0 && !S_ISDIR(status.st_mode)) return file;
  }
  return name;
}

ReadOptions options_for(const std::string& name, ReadOptions options) {
  using Text = std::pair<std::string_view, std::string ReadOptions::*>;
  static constexpr std::array texts = {Text{"from-column", &ReadOptions::from_column},
                                       Text{"to-column", &ReadOptions::to_column},
                                       Text{"separator", &ReadOptions::separator},
                                       Text{"decimal", &ReadOptions::decimal},
                                       Text{"format", &ReadOptions::format},
                                       Text{"encoding", &ReadOptions::encoding},
                                       Text{"sheet", &ReadOptions::sheet}};
  std::string suffix = name.substr(stored_file(name).size());
  // From the end, since a sheet's name may hold `#` and `=` too.
  while (!suffix.empty()) {
    const std::size_t start = suffix.rfind('#');
    const std::size_t equals = suffix.find('=', start);
    if (equals == std::string::npos) break;
    const std::string key = suffix.substr(start + 1, equals - start - 1);
    const std::string value = suffix.substr(equals + 1);
    const auto* text = std::ranges::find(texts, key, &Text::first);
    if (text != texts.end()) {
      options.*text->second = value;
    } else if (key == "columns") {
      options.columns = to_read_options({.options = {{key, value}}}).columns;
    } else {
      break;
    }
    suffix.resize(start);
  }
  if (!suffix.empty()) options.sheet = suffix.substr(1);
  return options;
}

}  // namespace fairfront::io
