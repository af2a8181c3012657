/** What a running job needs: worker threads, its messages, the plugin index and the version. */
@Internal
@NullMarked
package org.erplens.runtime;

import org.erplens.util.Internal;
import org.jspecify.annotations.NullMarked;
