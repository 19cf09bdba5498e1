#include "codecs/base/heap.hpp"

#include <malloc.h>
#include <sys/mman.h>

#include <atomic>
#include <cstdint>
#include <cstdlib>
#include <memory>
#include <utility>

namespace platen::codecs {
namespace {

constexpr std::size_t huge_page_bytes = 2 << 20;
constexpr std::size_t largest_from_heap = 32 << 20;  // the most that glibc allows; more is mapped by itself
std::atomic<bool> huge_pages_preferred = false;

struct FreeBlock {
    void operator()(void* block) const { std::free(block); }
};

}  // namespace

void prefer_huge_pages() {
#if defined(__GLIBC__)
    huge_pages_preferred = ::mallopt(M_MMAP_THRESHOLD, largest_from_heap) == 1 &&
                           ::mallopt(M_TRIM_THRESHOLD, 2 * largest_from_heap) == 1;
#endif
    prepare_thread_heap();
}

// A large block stretches the heap, and is given back once its pages are marked. Only its start is kept: that
// shares a huge page's range with small pages that are in use already.
void prepare_thread_heap() {
    thread_local bool prepared = false;
    thread_local std::unique_ptr<void, FreeBlock> start;
    if (!huge_pages_preferred || std::exchange(prepared, true)) return;

    constexpr std::size_t block_bytes = largest_from_heap - huge_page_bytes;
    auto* const block = static_cast<std::uint8_t*>(std::malloc(block_bytes));
    if (block == nullptr) return;
    const std::size_t start_bytes =
        huge_page_bytes - reinterpret_cast<std::uintptr_t>(block) % huge_page_bytes;
    ::madvise(block + start_bytes, block_bytes - huge_page_bytes, MADV_HUGEPAGE);
    void* const shrunk = std::realloc(block, start_bytes);
    start.reset(shrunk != nullptr ? shrunk : block);
}

}  // namespace platen::codecs
