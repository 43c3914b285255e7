#pragma once

#include <fmt/core.h>
#include <openssl/evp.h>

#include <array>
#include <memory>
#include <string>
#include <string_view>

#include "fairfront/error.hpp"

namespace fairfront::io {

class Sha256 {
 public:
  Sha256() { require(state_ ? EVP_DigestInit_ex(state_.get(), EVP_sha256(), nullptr) : 0); }

  void add(std::string_view bytes) {
    require(EVP_DigestUpdate(state_.get(), bytes.data(), bytes.size()));
  }

  std::string finish() {
    std::array<unsigned char, 32> digest{};
    require(EVP_DigestFinal_ex(state_.get(), digest.data(), nullptr));
    std::string hex;
    for (const unsigned byte : digest) hex += fmt::format("{:02x}", byte);
    return hex;
  }

 private:
  static void require(int status) {
    if (status != 1) throw Error("OpenSSL could not compute a SHA-256 checksum");
  }

  std::unique_ptr<EVP_MD_CTX, decltype(&EVP_MD_CTX_free)> state_{EVP_MD_CTX_new(), EVP_MD_CTX_free};
};

}  // namespace fairfront::io
