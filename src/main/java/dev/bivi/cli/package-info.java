/** The command line: one small class a command, and the pieces that the commands share. */
@NullMarked
package dev.bivi.cli;

import org.jspecify.annotations.NullMarked;
