using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.CompilerServices;
using Rootlight.Formulas;
using Rootlight.Numerics.Zeros;
using Rootlight.Plotting;
using Rootlight.Plotting.Input;
using Rootlight.Plotting.Pictures;
using Rootlight.Plotting.Scenes;

namespace Rootlight.Library.Tests;

public sealed class NullArgumentTests : IDisposable
{
    private const string Toml = "polynomial = 'z'\nview = { width = 1, size = [16, 16] }";

    private readonly TempFolder _folder = new();
    private readonly Mp4Writer _film = new(16, 16, 1);

    public void Dispose()
    {
        _film.Dispose();
        _folder.Dispose();
    }

    /// <summary>Making a record or an error is left out: those only hold what they are given.</summary>
    [Theory]
    [InlineData("Rootlight.Numerics")]
    [InlineData("Rootlight.Text")]
    [InlineData("Rootlight.Formulas")]
    [InlineData("Rootlight.Plotting")]
    public void Every_promised_method_names_the_argument_that_is_null(string library)
    {
        const BindingFlags Declared =
            BindingFlags.Public | BindingFlags.Instance | BindingFlags.Static | BindingFlags.DeclaredOnly;
        var nullability = new NullabilityInfoContext();
        ParameterInfo[] parameters =
        [
            .. from type in Assembly.Load(library).ExportedTypes.Where(IsPromised)
            from method in type.GetMembers(Declared).OfType<MethodBase>().Where(IsPromised)
            where method is ConstructorInfo ? !IsRecord(type) : !method.IsSpecialName
            where !method.IsDefined(typeof(CompilerGeneratedAttribute))
            where ((method as MethodInfo)?.ReturnType ?? type) != typeof(InputException)
            from parameter in method.GetParameters()
            where parameter is { IsOut: false, ParameterType: { IsValueType: false, IsByRef: false } }
            where nullability.Create(parameter).WriteState == NullabilityState.NotNull
            select parameter,
        ];
        Assert.NotEmpty(parameters);
        Assert.All(parameters.Select(FaultOf).OfType<string>(), fault => Assert.Fail(fault));
    }

    private static bool IsPromised(MemberInfo member) => !member.IsDefined(typeof(ExperimentalAttribute));

    private static bool IsRecord(Type type) => type.GetMethod("Deconstruct") is not null;

    private string? FaultOf(ParameterInfo absent)
    {
        var method = (MethodBase)absent.Member;
        object?[] arguments =
        [
            .. method
                .GetParameters()
                .Select(each =>
                    each.Position == absent.Position ? null
                    : each.IsOptional ? each.DefaultValue
                    : Example(each.ParameterType)
                ),
        ];
        Exception? error = Record.Exception(() =>
            method is ConstructorInfo constructor
                ? constructor.Invoke(arguments)
                : method.Invoke(method.IsStatic ? null : Example(method.DeclaringType!), arguments)
        );
        return error?.InnerException is ArgumentNullException { ParamName: var name } && name == absent.Name
            ? null
            : $"{method.DeclaringType!.Name}.{method.Name}({absent.Name}): {error?.GetBaseException().Message}";
    }

    private object Example(Type type)
    {
        Func<object>[] examples =
        [
            () => _folder.PathOf("file"),
            () => new byte[1],
            () => new[] { "word" },
            () => new Action<Stream>(_ => { }),
            () => new Region(-1, 1, -1, 1),
            () => _film,
            () => Scene.Parse(Toml),
            () => Plot.Draw(Toml),
            () => new PhasePortrait(Formula.Parse("z").FindZeros(new Region(-1, 1, -1, 1))),
        ];
        return examples.Select(make => make()).FirstOrDefault(type.IsInstanceOfType) ?? Activator.CreateInstance(type)!;
    }
}
