/** The HTML report: one self-contained page, built from sections of text, tables and figures. */
@NullMarked
package org.erplens.study.report;

import org.jspecify.annotations.NullMarked;
