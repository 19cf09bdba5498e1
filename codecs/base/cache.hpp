// The size-limited store of decoded things, shared by all threads. A value lives on while anyone holds it.
//
// The least recently used go first. What has been asked for only once may fill just a quarter of the store,
// so a job with a new picture on every page neither drives out its fonts nor holds memory for nothing.
#pragma once

#include <cstddef>
#include <memory>
#include <typeinfo>
#include <utility>

#include "codecs/base/digest.hpp"

namespace platen::codecs {

class Cache {
public:
    explicit Cache(std::size_t capacity_bytes = std::size_t{128} << 20);
    ~Cache();
    Cache(const Cache&) = delete;
    Cache& operator=(const Cache&) = delete;

    /// The `T` kept under `key`, or else the `std::shared_ptr<T>` that `make()` returns, weighed by its
    /// `memory_bytes()`. `make` runs unlocked and may use the cache; two threads may run it for one key, and
    /// then both get the first result. Each type has its own keys.
    template <typename T, typename Make>
    [[nodiscard]] std::shared_ptr<const T> get(const Digest& key, Make&& make) {
        static const Digest type = Digest::of(typeid(T).name());
        const Digest typed{key.low ^ type.low, key.high ^ type.high};
        if (auto kept = find(typed)) return std::static_pointer_cast<const T>(std::move(kept));
        const std::shared_ptr<const T> made = std::forward<Make>(make)();
        return std::static_pointer_cast<const T>(insert(typed, made, made->memory_bytes()));
    }

    [[nodiscard]] std::size_t used_bytes() const;

private:
    std::shared_ptr<const void> find(const Digest& key);
    std::shared_ptr<const void> insert(const Digest& key, std::shared_ptr<const void> value,
                                       std::size_t bytes);

    struct Store;
    std::unique_ptr<Store> store_;
};

}  // namespace platen::codecs
