// Makes fresh memory cheaper. A short job spends much of its time in page faults, above all in a virtual
// machine, and a huge page takes one fault where small ones take 512.
#pragma once

namespace platen::codecs {

/// Tells the C library to keep freed memory for reuse, and prepares the caller's heap. This affects the whole
/// process, so it is for a program's `main` to call, before it starts threads. Needs glibc to have an effect.
void prefer_huge_pages();

/// After prefer_huge_pages(), puts the next 30 MB that the calling thread allocates in huge pages, where the
/// kernel allows them. Does nothing when called again.
void prepare_thread_heap();

}  // namespace platen::codecs
