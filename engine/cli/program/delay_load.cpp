#include <dlfcn.h>

#include <atomic>
#include <stdexcept>
#include <string>

namespace platen::engine {

/// As PLATEN_DELAYED_CALL lays it out.
struct DelayedCall {
    std::atomic<void*> address;  ///< platen_first_call, until the function has been found
    const char* library;
    const char* function;
};

/// Throws, to the function's caller, if the library is not installed. It is no Error, lest the caller take it
/// for a fault in the input and carry on.
extern "C" [[gnu::used, gnu::visibility("hidden")]] void* platen_find_function(DelayedCall& call) {
    void* const library = ::dlopen(call.library, RTLD_LAZY);
    void* const address = library != nullptr ? ::dlsym(library, call.function) : nullptr;
    if (address == nullptr) {
        throw std::runtime_error(std::string("a library that Platen needs cannot be loaded: ") + ::dlerror());
    }
    call.address = address;
    return address;
}

// Keeps the registers that hold arguments while the function is sought, and then jumps to it.
asm(R"(
    .pushsection .text
    .globl platen_first_call
    .hidden platen_first_call
    .type platen_first_call, @function
platen_first_call:
    .cfi_startproc
    endbr64
    .irp name, rax, rdi, rsi, rdx, rcx, r8, r9
    push %\name
    .cfi_adjust_cfa_offset 8
    .endr
    sub $128, %rsp
    .cfi_adjust_cfa_offset 128
    .irp n, 0, 1, 2, 3, 4, 5, 6, 7
    movups %xmm\n, 16*\n(%rsp)
    .endr
    mov %r11, %rdi
    call platen_find_function
    mov %rax, %r11
    .irp n, 0, 1, 2, 3, 4, 5, 6, 7
    movups 16*\n(%rsp), %xmm\n
    .endr
    add $128, %rsp
    .cfi_adjust_cfa_offset -128
    .irp name, r9, r8, rcx, rdx, rsi, rdi, rax
    pop %\name
    .cfi_adjust_cfa_offset -8
    .endr
    jmp *%r11
    .cfi_endproc
    .popsection
)");

}  // namespace platen::engine
