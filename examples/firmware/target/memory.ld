/* The memory map of a small Cortex-M4. */
MEMORY {
    flash (rx) : ORIGIN = 0x08000000, LENGTH = 16K
    ram (rw)   : ORIGIN = 0x20000000, LENGTH = 8K
}

serial = 0x40004400;
port = 0x40020014;

ENTRY(reset)

SECTIONS {
    .text : {
        /* The vector table: the first stack pointer, and the reset handler as a Thumb address. */
        LONG(ORIGIN(ram) + LENGTH(ram))
        LONG(reset | 1)
        *(.text*)
        *(.rodata*)
    } > flash
    .variables : { *(.data*) *(.bss*) *(.init_array*) } > ram
    /DISCARD/ : { *(.ARM.exidx*) }
}

ASSERT(SIZEOF(.variables) == 0, "there is no start-up code to initialise static variables")
