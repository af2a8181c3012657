/**
 * The options, in groups, and their resolution into typed plans. Defaults, a recipe, a study file
 * and the user's choices meet here and nowhere else. The commands and the library hold the same
 * groups, so a setting has one name, one default and one check however it is given.
 */
@Internal
@NullMarked
package org.erplens.study.options;

import org.erplens.util.Internal;
import org.jspecify.annotations.NullMarked;
