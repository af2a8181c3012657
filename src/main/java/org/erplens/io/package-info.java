/** File formats, and how files and folders become the subjects and runs of a study. */
@NullMarked
package org.erplens.io;

import org.jspecify.annotations.NullMarked;
