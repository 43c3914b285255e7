#include "kernels/index_lists.hpp"

#include <numeric>

namespace fairfront {

void Lists::add(std::span<const Index> list) {
  items_.insert(items_.end(), list.begin(), list.end());
  close();
}

Lists Lists::transposed(std::size_t count) const {
  Lists other;
  other.first_.assign(count + 2, 0);
  for (const Index item : items_) ++other.first_[item + 2];
  std::partial_sum(other.first_.begin(), other.first_.end(), other.first_.begin());
  other.items_.resize(items_.size());
  for (Index list = 0; list < size(); ++list) {
    for (const Index item : (*this)[list]) other.items_[other.first_[item + 1]++] = list;
  }
  other.first_.pop_back();
  return other;
}

Lists Lists::part(const Flags& keep_list, const Flags& keep_item) const {
  Indices position(keep_item.size());
  std::exclusive_scan(keep_item.begin(), keep_item.end(), position.begin(), Index{0});
  std::size_t room = 1;
  for (std::size_t list = 0; list < size(); ++list) room += keep_list[list] * (*this)[list].size();
  Lists kept;
  kept.items_.resize(room);
  std::size_t end = 0;
  for (std::size_t list = 0; list < size(); ++list) {
    if (keep_list[list] == 0) continue;
    for (const Index item : (*this)[list]) {
      kept.items_[end] = position[item];
      end += keep_item[item];
    }
    kept.first_.push_back(end);
  }
  kept.items_.resize(end);
  return kept;
}

}  // namespace fairfront
