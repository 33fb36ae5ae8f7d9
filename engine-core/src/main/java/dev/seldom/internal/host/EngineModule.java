package dev.seldom.internal.host;

import com.google.inject.AbstractModule;
import com.google.inject.Guice;
import com.google.inject.Injector;
import com.google.inject.Scopes;
import dev.seldom.internal.kernel.CompilingKernel;
import dev.seldom.sim.Kernel;
import dev.seldom.spi.Extensions;
import dev.seldom.spi.Meters;
import dev.seldom.spi.Plugin;
import java.nio.file.Path;
import java.util.List;

/** Binds the services of one engine. Its own parts and the extensions all get them from here. */
public final class EngineModule extends AbstractModule {
  private final HostRecipe recipe;
  private final Meters meters;

  private EngineModule(HostRecipe recipe, Meters meters) {
    this.recipe = recipe;
    this.meters = meters;
  }

  /** An engine's injector, with the plugins on the class path, in the directories, and given. */
  public static Injector start(List<Path> directories, List<Plugin> plugins, Meters meters) {
    Injector injector =
        Guice.createInjector(new EngineModule(HostRecipe.of(directories, plugins), meters));
    // Only now, since an extension may ask for the host, and Guice would wrap a plugin's refusal.
    PluginLoader.load(directories, plugins).forEach(injector.getInstance(Host.class)::install);
    return injector;
  }

  @Override
  protected void configure() {
    bind(HostRecipe.class).toInstance(recipe);
    bind(Meters.class).toInstance(meters);
    bind(Kernel.class).to(CompilingKernel.class).in(Scopes.SINGLETON);
    bind(Host.class).in(Scopes.SINGLETON);
    bind(Extensions.class).to(Host.class);
  }
}
