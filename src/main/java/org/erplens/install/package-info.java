/** Puts ERP Lens and its libraries into an ImageJ or Fiji folder, or into an update site. */
@NullMarked
package org.erplens.install;

import org.jspecify.annotations.NullMarked;
