/** Single HTML files with text, tables and plots. It knows nothing of what they show. */
@NullMarked
package dev.bivi.report;

import org.jspecify.annotations.NullMarked;
