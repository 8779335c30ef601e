namespace Sharpshift;

/// <summary>The compiler's side of --compile. Its one argument is the folder of the SDK's Roslyn.</summary>
static class Program
{
    static void Main(string[] arguments) => Server.Run(arguments[0], Answer);

    static object Answer(Request request, Solution solution) =>
        request.Command switch
        {
            "compare" => Comparison.Of(solution[request.Project].Original, solution[request.Project].With(request.Overlay)),
            "meanings" => Meanings.Of(solution[request.Project].Original, request.Files),
            "inactive" => solution[request.Project].Original.InactiveLines(request.Files),
            _ => throw new ArgumentException($"unknown command {request.Command}"),
        };
}
