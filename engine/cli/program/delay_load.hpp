// Stubs that load a shared library when one of its functions is first called. Loading all that the command
// may need takes longer than converting twenty pages, and most runs call few of them. The build lists the
// stubs (.cmake/DelayLoad.cmake). They are for x86-64 and ELF; elsewhere the libraries are linked as usual.
#pragma once

// Defines `function` as a jump through a DelayedCall, which it leaves in r11: no call passes anything there.
// clang-format off
#define PLATEN_DELAYED_CALL(library, function)  \
    asm(".pushsection .rodata\n"                \
        "1: .asciz \"" library "\"\n"           \
        "2: .asciz \"" function "\"\n"          \
        ".data\n"                               \
        ".balign 8\n"                           \
        "3: .quad platen_first_call, 1b, 2b\n"  \
        ".text\n"                               \
        ".globl " function "\n"                 \
        ".hidden " function "\n"                \
        ".type " function ", @function\n"       \
        function ": endbr64\n"                  \
        "lea 3b(%rip), %r11\n"                  \
        "jmp *(%r11)\n"                         \
        ".popsection")
// clang-format on
