/** The HTML report: one self-contained page, built from sections of text, tables and figures. */
@Internal
@NullMarked
package org.erplens.study.report;

import org.erplens.util.Internal;
import org.jspecify.annotations.NullMarked;
