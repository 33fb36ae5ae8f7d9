package dev.seldom.compatibility;

import static java.lang.reflect.Modifier.isAbstract;
import static java.lang.reflect.Modifier.isFinal;
import static java.lang.reflect.Modifier.isProtected;
import static java.lang.reflect.Modifier.isPublic;
import static java.lang.reflect.Modifier.isStatic;
import static java.util.stream.Collectors.joining;

import com.google.common.reflect.TypeToken;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** The members of a type as its users see them, whether it declares or inherits them. */
final class Signatures {
  /** The one constant that is documented to change. */
  private static final String RISING = "API_VERSION";

  private final Class<?> type;
  private final TypeToken<?> token;
  private final boolean extensible;

  Signatures(Class<?> type, boolean extensible) {
    this.type = type;
    this.token = TypeToken.of(type);
    this.extensible = extensible;
  }

  static boolean isVisible(int modifiers, boolean extensible) {
    return isPublic(modifiers) || (extensible && isProtected(modifiers));
  }

  /** A type's name, without the packages that everyone knows. */
  static String of(Type type) {
    return type.getTypeName().replaceAll("\\b(java\\.(lang|util)\\.(?=[A-Z])|dev\\.seldom\\.)", "");
  }

  static String of(TypeVariable<?>[] variables) {
    return variables.length == 0
        ? ""
        : Stream.of(variables)
            .map(each -> each + " extends " + list(Stream.of(each.getBounds())))
            .collect(joining("; ", "<", ">"));
  }

  List<String> members() throws ReflectiveOperationException {
    List<String> members = new ArrayList<>();
    for (Constructor<?> constructor : type.getDeclaredConstructors()) {
      if (isVisible(constructor.getModifiers(), extensible)) {
        // Only subclasses can call the constructors of an abstract class.
        boolean restricted =
            isProtected(constructor.getModifiers()) || isAbstract(type.getModifiers());
        members.add((restricted ? Promises.PROTECTED : "") + "new" + parameters(constructor));
      }
    }
    Set<String> overridden = new HashSet<>();
    for (Class<?> owner : ownersByPrecedence()) {
      for (Field field : owner.getDeclaredFields()) {
        if (isVisible(field.getModifiers(), extensible) && overridden.add(field.getName())) {
          members.add(field(field));
        }
      }
      for (Method method : owner.getDeclaredMethods()) {
        if (isMember(method) && overridden.add(key(method)) && !comesFromTheJdk(method)) {
          members.add(method(method));
        }
      }
    }
    return members;
  }

  private List<Class<?>> ownersByPrecedence() {
    List<Class<?>> owners = new ArrayList<>(token.getTypes().classes().rawTypes());
    owners.addAll(token.getTypes().interfaces().rawTypes());
    return owners;
  }

  private boolean isMember(Method method) {
    int modifiers = method.getModifiers();
    Class<?> owner = method.getDeclaringClass();
    boolean notInherited = isStatic(modifiers) && owner.isInterface() && owner != type;
    return isVisible(modifiers, extensible) && !method.isSynthetic() && !notInherited;
  }

  /** The JDK keeps its own promises, but a subtype has to supply what it leaves abstract. */
  private boolean comesFromTheJdk(Method method) {
    boolean everyObjectHasIt =
        Set.of("equals(Object)", "hashCode()", "toString()").contains(key(method));
    boolean inherited = method.getDeclaringClass().getName().startsWith("java.");
    return everyObjectHasIt || (inherited && !(extensible && isAbstract(method.getModifiers())));
  }

  private String key(Method method) {
    Stream<Type> erased =
        Stream.of(method.getGenericParameterTypes())
            .map(each -> token.resolveType(each).getRawType());
    return method.getName() + "(" + list(erased) + ")";
  }

  private String field(Field field) throws ReflectiveOperationException {
    int modifiers = field.getModifiers();
    String text =
        (isProtected(modifiers) ? Promises.PROTECTED : "")
            + (isFinal(modifiers) ? Promises.FINAL : "")
            + (isStatic(modifiers) ? "static " : "")
            + resolved(field.getGenericType())
            + " "
            + field.getName();
    boolean literal = field.getType().isPrimitive() || field.getType() == String.class;
    if (literal && isStatic(modifiers) && isFinal(modifiers) && !field.getName().equals(RISING)) {
      field.setAccessible(true);
      return text + " = " + String.valueOf(field.get(null)).replace("\n", "\\n");
    }
    return text;
  }

  private String method(Method method) {
    int modifiers = method.getModifiers();
    String variables = of(method.getTypeParameters());
    return (isProtected(modifiers) ? Promises.PROTECTED : "")
        + (extensible && isAbstract(modifiers) ? Promises.ABSTRACT : "")
        + (extensible && isFinal(modifiers) ? Promises.FINAL : "")
        + (isStatic(modifiers) ? "static " : "")
        + (variables.isEmpty() ? "" : variables + " ")
        + resolved(method.getGenericReturnType())
        + " "
        + method.getName()
        + parameters(method)
        + (linksAsItReads(method) ? "" : " inherited with another erasure");
  }

  /** Compiled callers name the erased types, which a move to a generic supertype changes. */
  private boolean linksAsItReads(Method method) {
    return Stream.concat(
            Stream.of(method.getGenericReturnType()), Stream.of(method.getGenericParameterTypes()))
        .allMatch(each -> token.resolveType(each).getRawType() == TypeToken.of(each).getRawType());
  }

  private String parameters(Executable member) {
    String parameters =
        Stream.of(member.getGenericParameterTypes()).map(this::resolved).collect(joining(", "));
    String thrown = list(Stream.of(member.getGenericExceptionTypes()));
    return "("
        + (member.isVarArgs() ? parameters.replaceFirst("\\[]$", "...") : parameters)
        + ")"
        + (thrown.isEmpty() ? "" : " throws " + thrown);
  }

  private String resolved(Type declared) {
    return of(token.resolveType(declared).getType());
  }

  private static String list(Stream<Type> types) {
    return types.map(Signatures::of).collect(joining(", "));
  }
}
