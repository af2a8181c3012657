package org.erplens.imagej;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.erplens.command.LensCommand;
import org.erplens.runtime.Plugins;
import org.erplens.study.options.Option;
import org.erplens.study.recipe.Recipe;
import org.erplens.util.Api;
import org.erplens.util.Internal;
import org.junit.jupiter.api.Test;

/** Holds what users may rely on. It is in this package because the menu has the most commands. */
class PublicSurfaceTest {
  private static final Path RECORD = Path.of("test-data/public-surface.txt");
  private static final List<Class<?>> MAIN =
      new ClassFileImporter()
              .withImportOption(
                  location ->
                      !location.contains("test-classes")
                          && !location.contains("HandleExtraFileTypes"))
              .importPackages("org.erplens")
              .stream()
              .<Class<?>>map(JavaClass::reflect)
              .toList();

  @Test
  void nothingThatWasPromisedIsGoneAndAllThatIsNewIsWrittenDown() throws IOException {
    Set<String> now = new TreeSet<>(javaLines());
    now.addAll(commandLines());
    // This comes before the rewriting, so that a line can only be taken out on purpose.
    assertThat(Files.readAllLines(RECORD).stream().filter(line -> !now.contains(line)))
        .as("promised, but gone")
        .isEmpty();
    if (System.getProperty("erplens.rewrite") != null) {
      Files.write(RECORD, now);
    }
    Set<String> recorded = Set.copyOf(Files.readAllLines(RECORD));
    assertThat(now.stream().filter(line -> !recorded.contains(line)))
        .as("new; add it with -Derplens.rewrite")
        .isEmpty();
  }

  @Test
  void allElseIsMarkedInternalAndTheApiNeedsNoneOfIt() {
    assertThat(MAIN.stream().map(Class::getPackage).distinct())
        .allMatch(each -> each.isAnnotationPresent(Internal.class));
    Set<String> api =
        MAIN.stream()
            .filter(PublicSurfaceTest::isApi)
            .map(Class::getName)
            .collect(Collectors.toSet());
    Pattern ours = Pattern.compile("org\\.erplens(\\.[a-z]+)+\\.[A-Z][\\w$]*");
    assertThat(
            javaLines().stream()
                .flatMap(line -> ours.matcher(line).results())
                .map(found -> found.group())
                .filter(name -> !api.contains(name))
                .distinct())
        .isEmpty();
  }

  @Test
  void theCommandReferenceIsCurrent() throws IOException {
    Path page = Path.of("docs/commands.md");
    String text = CommandReference.of(Menu.commands());
    if (System.getProperty("erplens.rewrite") != null) {
      Files.writeString(page, text);
    }
    assertThat(Files.readString(page))
        .as("rewrite it with -Derplens.rewrite")
        .isEqualToNormalizingNewlines(text);
  }

  private static List<String> commandLines() {
    List<String> lines = new ArrayList<>();
    lines.add("menu-plugin " + Bridge.class.getName());
    for (LensCommand command : Menu.commands()) {
      lines.add("command " + command.name() + " \"" + command.label() + "\"");
      for (Option option : command.options()) {
        String start = "option " + command.name() + " --" + option.flag() + " ";
        lines.add(start + option.type().getSimpleName() + (option.required() ? " required" : ""));
        option.choices().forEach(choice -> lines.add("choice --" + option.flag() + " " + choice));
      }
    }
    Plugins.names(Recipe.class).forEach(name -> lines.add("recipe " + name));
    return lines;
  }

  private static List<String> javaLines() {
    List<String> lines = new ArrayList<>();
    for (Class<?> type : MAIN.stream().filter(PublicSurfaceTest::isApi).toList()) {
      lines.add("java " + type.getName());
      Arrays.stream(type.getDeclaredFields())
          .filter(PublicSurfaceTest::isOpen)
          .forEach(field -> lines.add("java " + field.toGenericString()));
      Arrays.stream(type.getDeclaredConstructors())
          .filter(PublicSurfaceTest::isOpen)
          .forEach(made -> lines.add("java " + made.toGenericString()));
      Arrays.stream(type.getDeclaredMethods())
          .filter(method -> isOpen(method) && isPromised(method))
          .forEach(method -> lines.add("java " + method.toGenericString()));
    }
    return lines;
  }

  private static boolean isPromised(Method method) {
    return !Set.of("equals", "hashCode", "toString").contains(method.getName());
  }

  private static <T extends Member & AnnotatedElement> boolean isOpen(T member) {
    return !member.isAnnotationPresent(Internal.class)
        && !member.isSynthetic()
        && (member.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED)) != 0;
  }

  private static boolean isApi(Class<?> type) {
    return Modifier.isPublic(type.getModifiers())
        && !type.isAnnotationPresent(Internal.class)
        && (type.isAnnotationPresent(Api.class)
            || (type.getDeclaringClass() != null && isApi(type.getDeclaringClass())));
  }
}
