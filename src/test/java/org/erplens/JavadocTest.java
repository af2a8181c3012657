package org.erplens;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.ModifiersTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TreePath;
import com.sun.source.util.Trees;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.lang.model.element.Modifier;
import javax.tools.JavaCompiler;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;

class JavadocTest {
  @Test
  void everyPublicMemberOfTheApiHasJavadoc() throws IOException {
    List<String> bare = new ArrayList<>();
    List<String> seen = new ArrayList<>();
    JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
    try (StandardJavaFileManager files =
            compiler.getStandardFileManager(null, null, StandardCharsets.UTF_8);
        Stream<Path> all = Files.walk(Path.of("src/main/java"))) {
      JavacTask task =
          (JavacTask)
              compiler.getTask(
                  null,
                  files,
                  null,
                  List.of("-proc:none"),
                  null,
                  files.getJavaFileObjectsFromPaths(all.filter(Files::isRegularFile).toList()));
      Trees trees = Trees.instance(task);
      for (CompilationUnitTree unit : task.parse()) {
        for (Tree declared : unit.getTypeDecls()) {
          if (declared instanceof ClassTree type && has(type.getModifiers(), "Api")) {
            members(type)
                .forEach(
                    member ->
                        (trees.getDocComment(TreePath.getPath(unit, member)) == null ? bare : seen)
                            .add(
                                type.getSimpleName()
                                    + ": "
                                    + member.toString().strip().lines().findFirst().orElse("")));
          }
        }
      }
    }
    assertThat(seen).hasSizeGreaterThan(200);
    assertThat(bare).isEmpty();
  }

  private static Stream<Tree> members(ClassTree type) {
    return type.getMembers().stream()
        .flatMap(
            member -> {
              ModifiersTree modifiers =
                  member instanceof MethodTree method
                      ? method.getModifiers()
                      : member instanceof VariableTree field
                          ? field.getModifiers()
                          : member instanceof ClassTree inner ? inner.getModifiers() : null;
              if (modifiers == null
                  || has(modifiers, "Internal")
                  || has(modifiers, "Override")
                  || modifiers.getFlags().contains(Modifier.PRIVATE)
                  || !(type.getKind() == Tree.Kind.INTERFACE
                      || modifiers.getFlags().contains(Modifier.PUBLIC)
                      || modifiers.getFlags().contains(Modifier.PROTECTED))) {
                return Stream.empty();
              }
              return Stream.concat(
                  Stream.of(member),
                  member instanceof ClassTree inner ? members(inner) : Stream.empty());
            });
  }

  private static boolean has(ModifiersTree modifiers, String annotation) {
    return modifiers.getAnnotations().stream()
        .anyMatch(one -> one.getAnnotationType().toString().equals(annotation));
  }
}
