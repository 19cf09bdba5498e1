#include "codecs/base/cache.hpp"

#include <list>
#include <mutex>
#include <unordered_map>

namespace platen::codecs {

struct Cache::Store {
    struct Entry {
        Digest key;
        std::shared_ptr<const void> value;
        std::size_t bytes;
    };
    std::mutex mutex;
    std::list<Entry> by_use;  // most recent first
    std::unordered_map<Digest, std::list<Entry>::iterator, DigestHash> by_key;
    std::size_t capacity = 0;
    std::size_t used = 0;
};

Cache::Cache(std::size_t capacity_bytes) : store_(std::make_unique<Store>()) {
    store_->capacity = capacity_bytes;
}

Cache::~Cache() = default;

std::size_t Cache::used_bytes() const {
    const std::scoped_lock lock(store_->mutex);
    return store_->used;
}

std::shared_ptr<const void> Cache::find(const Digest& key) {
    const std::scoped_lock lock(store_->mutex);
    const auto found = store_->by_key.find(key);
    if (found == store_->by_key.end()) return nullptr;
    store_->by_use.splice(store_->by_use.begin(), store_->by_use, found->second);
    return found->second->value;
}

std::shared_ptr<const void> Cache::insert(const Digest& key, std::shared_ptr<const void> value,
                                          std::size_t bytes) {
    constexpr std::size_t bookkeeping_bytes = 256;
    std::list<Store::Entry> evicted;  // destroyed after the lock is released
    Store& store = *store_;
    const std::scoped_lock lock(store.mutex);
    if (const auto found = store.by_key.find(key); found != store.by_key.end()) return found->second->value;
    bytes += bookkeeping_bytes;
    if (bytes > store.capacity) return value;
    store.by_use.push_front({key, value, bytes});
    store.by_key.emplace(key, store.by_use.begin());
    store.used += bytes;
    while (store.used > store.capacity) {
        const auto oldest = std::prev(store.by_use.end());
        store.used -= oldest->bytes;
        store.by_key.erase(oldest->key);
        evicted.splice(evicted.end(), store.by_use, oldest);
    }
    return value;
}

}  // namespace platen::codecs
