#pragma once

#include <string>

#include "io/bytes/input.hpp"

namespace fairfront::io {

/// Whether the content is a zip that is itself a document, as an XLSX workbook is.
bool is_workbook(Input& input);

/// Replaces the zip in `input` by one of its files, and gives that file's name: the one that the
/// option `sheet` names, else the only one besides notes and licences.
std::string unzip_one(Input& input);

}  // namespace fairfront::io
