package org.erplens.library;

import org.erplens.data.Table;
import org.erplens.util.Api;

/**
 * What a speller's user wrote.
 *
 * @param text the symbols of all subjects and runs in order, each read from all its flashes
 * @param letters a row for each symbol, with what was read after each repetition
 * @param accuracy the share of right symbols and the bit rate after each repetition; it has no rows
 *     if the intended text is unknown
 */
@Api
public record Spelled(String text, Table letters, Table accuracy) {}
