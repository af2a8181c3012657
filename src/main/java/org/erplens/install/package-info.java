/** Puts ERP Lens and its libraries into an ImageJ or Fiji folder, or into an update site. */
@Internal
@NullMarked
package org.erplens.install;

import org.erplens.util.Internal;
import org.jspecify.annotations.NullMarked;
