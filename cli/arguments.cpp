#include "arguments.hpp"

#include <fmt/core.h>

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>
#include <algorithm>
#include <filesystem>
#include <utility>

#include "core/text.hpp"
#include "fairfront/error.hpp"
#include "fairfront/number.hpp"

namespace fairfront::cli {

namespace {

const Option* find_option(const Usage& usage, const std::string& word) {
  if (!word.starts_with('-')) return nullptr;
  // `-output` is a slip, not `-o utput`.
  if (word.starts_with("-out")) return nullptr;
  // A short option may have its value attached, as in `-p5`.
  const std::string name = word.substr(0, word.starts_with("--") ? word.find('=') : 2);
  const auto found =
      std::ranges::find(usage.options, name == "-o" ? "--output" : name, &Option::name);
  return found == usage.options.end() ? nullptr : &*found;
}

[[noreturn]] void refuse_unknown(const Usage& usage, const std::string& word) {
  const std::string name = word.substr(0, word.find('='));
  const auto bare = [](std::string_view text) {
    return text.substr(std::min(text.find_first_not_of('-'), text.size()));
  };
  std::vector<std::string> nearest =
      nearest_names(bare(name), usage.options.size(), [&](std::size_t at) {
        const std::string& known = usage.options[at].name;
        return known.starts_with('-') ? bare(known) : "(not an option)";
      });
  for (std::string& near : nearest) {
    near.insert(0, find_option(usage, "--" + near) != nullptr ? "--" : "-");
  }
  throw Error(fmt::format("{} has no option {}{}", usage.command, quote(name),
                          nearest.empty() ? "; --help lists them" : did_you_mean(nearest)));
}

/// The second word of `--by toll minutes` would be taken for a file.
void refuse_spaced_list(const std::string& option, std::string list, std::string_view next) {
  std::error_code ignored;
  const bool is_word = next.find_first_of("./") == std::string::npos ||
                       Number::try_parse(next.substr(0, next.find(',')));
  if (next.empty() || next.starts_with('-') || !is_word ||
      std::filesystem::exists(next.substr(0, next.find('#')), ignored)) {
    return;
  }
  const bool has_comma = list.ends_with(',') || next.starts_with(',');
  list.append(has_comma ? "" : ",").append(next);
  throw Error(fmt::format("{} is no file; if it belongs to {}, {}: {} {}", quote(next), option,
                          has_comma ? "leave out the space" : "a comma is missing", option, list));
}

/// Parts `--name=value`, and refuses what the parser would misread or explain poorly.
std::vector<std::string> checked_words(const Usage& usage, const std::vector<std::string>& words) {
  std::vector<std::string> checked;
  for (auto word = words.begin(); word != words.end(); ++word) {
    if (*word == "--") {
      checked.insert(checked.end(), word, words.end());
      break;
    }
    if (*word == "--help" || *word == "-h") return {"--help"};
    if (!word->starts_with('-') || *word == "-") {
      checked.push_back(*word);
      continue;
    }
    const Option* option = find_option(usage, *word);
    if (option == nullptr) refuse_unknown(usage, *word);
    checked.push_back(option->name);
    const std::size_t name_size = word->starts_with("--") ? option->name.size() : 2;
    if (const std::string rest = word->substr(name_size); !rest.empty()) {
      if (option->value_name.empty()) throw Error(option->name + " takes no value");
      checked.push_back(rest.substr(rest.starts_with('=') ? 1 : 0));
    } else if (!option->value_name.empty()) {
      ++word;
      if (word == words.end() ||
          (word->starts_with("--") && find_option(usage, *word) != nullptr)) {
        throw Error(fmt::format("{0} needs a value: {0} {1}", option->name, option->value_name));
      }
      checked.push_back(*word);
    }
    if (option->value_name.find(',') != std::string::npos && word + 1 != words.end()) {
      refuse_spaced_list(option->name, checked.back(), word[1]);
    }
  }
  return checked;
}

CLI::Option* declare(CLI::App& app, const Option& option) {
  if (option.name.starts_with('-') && option.value_name.empty()) {
    return app.add_flag(option.name, option.help)->group(option.group);
  }
  CLI::Option* declared = app.add_option(option.name, CLI::callback_t(), option.help);
  declared->take_all()->required(option.is_required);
  if (!option.name.starts_with('-')) return declared->expected(1, -1)->allow_extra_args();
  // One value each time, so that a repeated option never swallows a file.
  return declared->type_name(option.value_name)->allow_extra_args(false)->group(option.group);
}

void hand_over(const Option& option, const std::vector<std::string>& values) {
  if (values.size() > 1 && !option.repeats && !option.value_name.empty()) {
    throw Error(fmt::format("give {} only once, not as {}", option.name, list_names(values)));
  }
  for (const std::string& value : values) {
    try {
      option.take(value);
    } catch (const Error& error) {
      throw Error(option.name + ": " + error.what());
    }
  }
}

std::string footer_of(const Usage& usage) {
  std::string footer = usage.notes.empty() ? "" : usage.notes + "\n\n";
  footer += usage.examples.size() == 1 ? "Example:" : "Examples:";
  for (const std::string& example : usage.examples) {
    footer += fmt::format("\n  fairfront {} {}", usage.command, example);
  }
  return footer;
}

}  // namespace

std::optional<std::string> parse_arguments(const Usage& usage,
                                           const std::vector<std::string>& words) {
  CLI::App app(usage.summary, "fairfront " + usage.command);
  app.footer(footer_of(usage));
  app.get_formatter()->label("Positionals", "Input");
  std::vector<const CLI::Option*> declared;
  declared.reserve(usage.options.size());
  for (const Option& option : usage.options) declared.push_back(declare(app, option));
  std::vector<std::string> reversed = checked_words(usage, words);
  std::ranges::reverse(reversed);
  try {
    app.parse(reversed);
  } catch (const CLI::CallForHelp&) {
    return app.help();
  } catch (const CLI::ParseError& error) {
    throw Error(fmt::format("{}, as in: fairfront {} {}", error.what(), usage.command,
                            usage.examples.at(0)));
  }
  for (std::size_t at = 0; at < declared.size(); ++at) {
    hand_over(usage.options[at], declared[at]->results());
  }
  return std::nullopt;
}

}  // namespace fairfront::cli
