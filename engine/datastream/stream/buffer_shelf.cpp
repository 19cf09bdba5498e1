#include "engine/datastream/stream/buffer_shelf.hpp"

#include <array>
#include <mutex>

namespace platen::engine {

struct BufferShelf::Stock {
    std::mutex mutex;
    std::array<codecs::Bytes, 4> buffers;
    std::size_t count = 0;
};

BufferShelf::BufferShelf() : stock_(std::make_shared<Stock>()) {}

std::shared_ptr<codecs::Bytes> BufferShelf::take() const {
    struct Loan {
        explicit Loan(std::shared_ptr<Stock> from) : stock(std::move(from)) {
            const std::scoped_lock lock(stock->mutex);
            if (stock->count > 0) buffer.swap(stock->buffers[--stock->count]);
        }
        ~Loan() {
            const std::scoped_lock lock(stock->mutex);
            if (stock->count < stock->buffers.size()) buffer.swap(stock->buffers[stock->count++]);
        }
        Loan(const Loan&) = delete;
        Loan& operator=(const Loan&) = delete;

        std::shared_ptr<Stock> stock;
        codecs::Bytes buffer;
    };
    const auto loan = std::make_shared<Loan>(stock_);
    return {loan, &loan->buffer};
}

}  // namespace platen::engine
