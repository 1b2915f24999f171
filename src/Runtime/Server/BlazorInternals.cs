#pragma warning disable BL0006 // This file is the one place that reaches into Blazor's renderer.

using System.Collections;
using Microsoft.AspNetCore.Components.Rendering;
using Microsoft.AspNetCore.Components.RenderTree;
using Microsoft.AspNetCore.Components.Server.Circuits;
using Microsoft.AspNetCore.Components.Web;
using Microsoft.Extensions.Logging.Abstractions;
using StoryGen.Waiting;

namespace StoryGen.Server;

/// <summary>
/// Every use of Blazor's non-public members. A renderer reads its services and root cascading values once, and a warm
/// circuit has to change both for each run.
/// </summary>
internal sealed class BlazorInternals
{
    public const string AfterRender = "OnAfterRenderAsync";

    private static readonly Lazy<Members> Found = new(() => new());

    private readonly Renderer _renderer;
    private readonly IServiceProvider _frameworkServices;
    private readonly object[] _frameworkSuppliers;

    private BlazorInternals(Renderer renderer)
    {
        _renderer = renderer;
        _frameworkServices = (IServiceProvider)Use.Services.GetValue(renderer)!;
        _frameworkSuppliers = (object[])Use.Suppliers.GetValue(renderer)!;
    }

    public Dispatcher Dispatcher => _renderer.Dispatcher;

    private static Members Use => Found.Value;

    /// <summary>Fails with one clear message if this version of Blazor lacks something.</summary>
    public static void Verify() => _ = Use;

    public static T Require<T>(Type type, string name)
        where T : MemberInfo => Dependency.Blazor.Member<T>(type, name);

    /// <param name="circuit">A circuit that has just opened.</param>
    /// <param name="onUnhandled">
    /// Takes the place of Blazor's handler, which would close the circuit under whichever run is on it.
    /// </param>
    public static BlazorInternals Of(Circuit circuit, Action<Exception> onUnhandled)
    {
        var renderer = (Renderer)Use.HostRenderer.GetValue(Use.CircuitHost.GetValue(circuit))!;
        Use.Unhandled.SetValue(renderer, new EventHandler<Exception>((_, error) => onUnhandled(error)));
        Use.UnhandledOnDispatcher.SetValue(
            renderer.Dispatcher,
            new UnhandledExceptionEventHandler((_, args) => onUnhandled((Exception)args.ExceptionObject))
        );
        return new(renderer);
    }

    public static BlazorInternals OfRequest(IServiceProvider requestServices) =>
        new(
            (Renderer)
                requestServices.GetRequiredService<Microsoft.AspNetCore.Components.Endpoints.IComponentPrerenderer>()
        );

    /// <summary>Makes every render mode the server's, and tells of each component that has one.</summary>
    public void RenderAllOnServer(Action? onRenderMode = null) =>
        ResolveModes(
            (_, mode) =>
            {
                onRenderMode?.Invoke();
                return new InteractiveServerRenderMode(
                    mode
                        is not (
                            InteractiveServerRenderMode { Prerender: false }
                            or InteractiveWebAssemblyRenderMode { Prerender: false }
                            or InteractiveAutoRenderMode { Prerender: false }
                        )
                );
            }
        );

    /// <summary>Tells of each component that has a render mode, and leaves it that mode.</summary>
    public void WatchRenderModes(Action<Type, IComponentRenderMode> onRenderMode) =>
        ResolveModes(
            (component, mode) =>
            {
                onRenderMode(component, mode);
                return mode;
            }
        );

    /// <summary>
    /// Components made from now on get these services and their root cascading values. Null goes back to the
    /// framework's.
    /// </summary>
    public void UseServices(IServiceProvider? services)
    {
        // Blazor takes the first supplier that fits, and a later level must win.
        object[] suppliers =
        [
            .. services?.GetServices(Use.SupplierType).Reverse().Cast<object>() ?? [],
            .. _frameworkSuppliers,
        ];
        var typed = Array.CreateInstance(Use.SupplierType, suppliers.Length);
        suppliers.CopyTo(typed, 0);
        services ??= _frameworkServices;
        Use.Suppliers.SetValue(_renderer, typed);
        Use.Services.SetValue(_renderer, services);
        Use.FactoryActivator.SetValue(
            Use.Factory.GetValue(_renderer),
            services.GetService<IComponentActivator>() ?? new Activator(services)
        );
    }

    /// <summary>
    /// Notes the lifecycle methods that have started. Blazor lists most of them only once this has been called, and a
    /// render's OnAfterRenderAsync can be found only until the browser confirms it. Call it on a circuit's dispatcher.
    /// </summary>
    public void NoteWork(WorkList work)
    {
        if (Use.PendingTasks.GetValue(_renderer) is not List<Task> tasks)
        {
            Use.PendingTasks.SetValue(_renderer, tasks = []);
        }

        foreach (
            var task in tasks.Append(Use.RootTask.GetValue(_renderer)).OfType<Task>().Where(task => !task.IsCompleted)
        )
        {
            var owner = TaskInternals.VariablesOf(task).OfType<ComponentState>().FirstOrDefault()?.Component.GetType();
            work.Add(task, owner is null ? "a lifecycle method" : $"a lifecycle method of {TypeNames.Of(owner)}");
        }

        tasks.Clear();
        foreach (var batch in (IEnumerable)Use.UnconfirmedRenders.GetValue(_renderer)!)
        {
            foreach (
                var afterRender in TaskInternals.AwaitersOf(
                    ((TaskCompletionSource)Use.Confirmation.GetValue(batch)!).Task
                )
            )
            {
                work.Add(afterRender, AfterRender);
            }
        }
    }

    /// <summary>
    /// What the app's error boundaries outside a component are showing, and whether that component is on the page.
    /// </summary>
    public (Exception[] Errors, bool IsShown) CaughtOutside(Type component)
    {
        var states = ((Dictionary<int, ComponentState>)Use.States.GetValue(_renderer)!).Values;
        Exception[] errors =
        [
            .. states
                .Where(state =>
                    state.Component is ErrorBoundaryBase
                    && state.Component.GetType().Assembly != typeof(BlazorInternals).Assembly
                    && !IsWithin(state)
                )
                .Select(state => Use.CaughtError.GetValue(state.Component))
                .OfType<Exception>(),
        ];
        return (errors, errors.Length == 0 || states.Any(IsWithin));

        bool IsWithin(ComponentState? state) =>
            state is not null && (component.IsInstanceOfType(state.Component) || IsWithin(state.ParentComponentState));
    }

    private void ResolveModes(Func<Type, IComponentRenderMode, IComponentRenderMode> choose) =>
        Use.FactoryRenderer.SetValue(Use.Factory.GetValue(_renderer), new ModeResolver(_renderer, choose));

    private sealed class Members
    {
        public Members()
        {
            CircuitHost = Require<FieldInfo>(typeof(Circuit), "_circuitHost");
            HostRenderer = Require<PropertyInfo>(CircuitHost.FieldType, "Renderer");
            Unhandled = Require<FieldInfo>(HostRenderer.PropertyType, "UnhandledException");
            UnconfirmedRenders = Require<FieldInfo>(HostRenderer.PropertyType, "_unacknowledgedRenderBatches");
            Confirmation = Require<PropertyInfo>(
                UnconfirmedRenders.FieldType.GetGenericArguments()[0],
                "CompletionSource"
            );
            FactoryRenderer = Require<FieldInfo>(Factory.FieldType, "_renderer");
            FactoryActivator = Require<FieldInfo>(Factory.FieldType, "_componentActivator");
        }

        public FieldInfo Services { get; } = Require<FieldInfo>(typeof(Renderer), "_serviceProvider");

        public FieldInfo Suppliers { get; } =
            Require<FieldInfo>(typeof(Renderer), "<ServiceProviderCascadingValueSuppliers>k__BackingField");

        public FieldInfo PendingTasks { get; } = Require<FieldInfo>(typeof(Renderer), "_pendingTasks");

        public FieldInfo RootTask { get; } = Require<FieldInfo>(typeof(Renderer), "_ongoingQuiescenceTask");

        public FieldInfo States { get; } = Require<FieldInfo>(typeof(Renderer), "_componentStateById");

        public PropertyInfo CaughtError { get; } = Require<PropertyInfo>(typeof(ErrorBoundaryBase), "CurrentException");

        public FieldInfo UnconfirmedRenders { get; }

        public PropertyInfo Confirmation { get; }

        public FieldInfo Factory { get; } = Require<FieldInfo>(typeof(Renderer), "_componentFactory");

        public MethodInfo Resolve { get; } = Require<MethodInfo>(typeof(Renderer), "ResolveComponentForRenderMode");

        public FieldInfo CircuitHost { get; }

        public PropertyInfo HostRenderer { get; }

        public FieldInfo Unhandled { get; }

        public FieldInfo UnhandledOnDispatcher { get; } = Require<FieldInfo>(typeof(Dispatcher), "UnhandledException");

        public FieldInfo FactoryRenderer { get; }

        public FieldInfo FactoryActivator { get; }

        public Type SupplierType => Suppliers.FieldType.GetElementType()!;
    }

    private sealed class Activator(IServiceProvider services) : IComponentActivator
    {
        public IComponent CreateInstance(Type componentType) =>
            (IComponent)ActivatorUtilities.CreateInstance(services, componentType);
    }

    /// <summary>
    /// Stands in for the renderer when a component has a render mode, to choose the one that it gets.
    /// </summary>
    private sealed class ModeResolver(Renderer real, Func<Type, IComponentRenderMode, IComponentRenderMode> choose)
        : Renderer(NoServices, NullLoggerFactory.Instance)
    {
        private static readonly ServiceProvider NoServices = new ServiceCollection().BuildServiceProvider();

        public override Dispatcher Dispatcher => real.Dispatcher;

        protected override IComponent ResolveComponentForRenderMode(
            Type componentType,
            int? parentComponentId,
            IComponentActivator componentActivator,
            IComponentRenderMode renderMode
        )
        {
            object?[] args = [componentType, parentComponentId, componentActivator, choose(componentType, renderMode)];
            return (IComponent)
                Use.Resolve.Invoke(real, BindingFlags.DoNotWrapExceptions, binder: null, args, culture: null)!;
        }

        protected override void HandleException(Exception exception) => throw new NotSupportedException();

        protected override Task UpdateDisplayAsync(in RenderBatch renderBatch) => throw new NotSupportedException();
    }
}
