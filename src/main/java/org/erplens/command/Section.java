package org.erplens.command;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.erplens.util.Api;

/** The heading under which the options that a class declares appear in dialogs and help. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
@Api
public @interface Section {
  /** The heading. */
  String value();
}
