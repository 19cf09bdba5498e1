#include "codecs/base/cache.hpp"

#include <list>
#include <mutex>
#include <unordered_map>
#include <vector>

namespace platen::codecs {

// Aligned, as threads may have a cache each.
struct alignas(128) Cache::Store {
    struct Entry {
        Digest key;
        std::shared_ptr<const void> value;
        std::size_t bytes;
        bool reused;
    };
    struct Queue {
        std::list<Entry> entries;  // most recent first
        std::size_t bytes = 0;
    };

    void evict_oldest(Queue& queue, std::list<Entry>& evicted) {
        const auto oldest = std::prev(queue.entries.end());
        queue.bytes -= oldest->bytes;
        by_key.erase(oldest->key);
        departed_slot(oldest->key) = oldest->key.high;
        evicted.splice(evicted.end(), queue.entries, oldest);
    }

    // A key that comes back after it was evicted counts as reused, so that a long cycle is kept too.
    std::uint64_t& departed_slot(const Digest& key) {
        departed.resize(1 << 12);
        return departed[key.low % departed.size()];
    }

    std::mutex mutex;
    Queue fresh;
    Queue reused;
    std::unordered_map<Digest, std::list<Entry>::iterator, DigestHash> by_key;
    std::vector<std::uint64_t> departed;
    std::size_t capacity = 0;
};

Cache::Cache(std::size_t capacity_bytes) : store_(std::make_unique<Store>()) {
    store_->capacity = capacity_bytes;
}

Cache::~Cache() = default;

std::size_t Cache::used_bytes() const {
    const std::scoped_lock lock(store_->mutex);
    return store_->fresh.bytes + store_->reused.bytes;
}

std::shared_ptr<const void> Cache::find(const Digest& key) {
    Store& store = *store_;
    const std::scoped_lock lock(store.mutex);
    const auto found = store.by_key.find(key);
    if (found == store.by_key.end()) return nullptr;
    Store::Entry& entry = *found->second;
    store.reused.entries.splice(store.reused.entries.begin(),
                                (entry.reused ? store.reused : store.fresh).entries, found->second);
    if (!entry.reused) {
        entry.reused = true;
        store.fresh.bytes -= entry.bytes;
        store.reused.bytes += entry.bytes;
    }
    return entry.value;
}

std::shared_ptr<const void> Cache::insert(const Digest& key, std::shared_ptr<const void> value,
                                          std::size_t bytes) {
    constexpr std::size_t bookkeeping_bytes = 512;
    std::list<Store::Entry> evicted;  // destroyed after the lock is released
    Store& store = *store_;
    const std::scoped_lock lock(store.mutex);
    if (const auto found = store.by_key.find(key); found != store.by_key.end()) return found->second->value;
    bytes += bookkeeping_bytes;
    if (bytes > store.capacity) return value;

    const bool returns = store.departed_slot(key) == key.high;
    Store::Queue& queue = returns ? store.reused : store.fresh;
    while (!returns && !queue.entries.empty() && queue.bytes + bytes > store.capacity / 4)
        store.evict_oldest(queue, evicted);
    while (store.fresh.bytes + store.reused.bytes + bytes > store.capacity) {
        store.evict_oldest(store.reused.entries.empty() ? store.fresh : store.reused, evicted);
    }
    queue.entries.push_front({key, value, bytes, returns});
    queue.bytes += bytes;
    store.by_key.emplace(key, queue.entries.begin());
    return value;
}

}  // namespace platen::codecs
