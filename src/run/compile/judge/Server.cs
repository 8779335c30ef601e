using System.Runtime.CompilerServices;
using System.Runtime.Loader;
using System.Text.Json;

namespace Sharpshift;

sealed class Request
{
    public string Command { get; init; } = "";
    public Invocation[] Projects { get; init; } = [];
    public string Project { get; init; } = "";
    public string[] Files { get; init; } = [];
    public string[] Defines { get; init; } = [];

    /// <summary>The bytes of changed and added sources, by full path.</summary>
    public Dictionary<string, byte[]> Overlay { get; init; } = [];
}

/// <summary>Answers each line of JSON on standard input with one on standard output.</summary>
static class Server
{
    public static void Run(string roslynFolder, Func<Request, Solution, object> answer)
    {
        AssemblyLoadContext.Default.Resolving += (context, name) =>
        {
            var path = Path.Combine(roslynFolder, name.Name + ".dll");
            return File.Exists(path) ? context.LoadFromAssemblyPath(path) : null;
        };
        Serve(answer);
    }

    // Kept apart, so that Roslyn is not needed before it can be found.
    [MethodImpl(MethodImplOptions.NoInlining)]
    static void Serve(Func<Request, Solution, object> answer)
    {
        var json = new JsonSerializerOptions(JsonSerializerDefaults.Web);
        using var input = new StreamReader(Console.OpenStandardInput());
        using var output = new StreamWriter(Console.OpenStandardOutput());
        // A source generator that prints must not break the protocol.
        Console.SetOut(Console.Error);
        var solution = new Solution([]);
        while (input.ReadLine() is { } line)
        {
            object reply;
            try
            {
                var request = JsonSerializer.Deserialize<Request>(line, json)!;
                if (request.Projects.Length > 0) solution = new Solution(request.Projects);
                reply = new { result = request.Command == "load" ? true : answer(request, solution) };
            }
            catch (Exception exception)
            {
                reply = new { error = exception.ToString() };
            }
            output.WriteLine(JsonSerializer.Serialize(reply, json));
            output.Flush();
        }
    }
}
