using System.Runtime.ExceptionServices;

namespace DsgeGen.Reading;

/// <summary>
/// Lets a walk nest very deeply: every so many levels it goes on in a new thread, while the old one waits.
/// Helpers can call one another thousands deep, and a stack overflow would end the compiler or the IDE.
/// </summary>
internal sealed class FreshStacks
{
    private const int LevelsPerStack = 100;
    private const int StackBytes = 4 << 20;

    // Far beyond any model. A walk that never ends must not take the machine's memory.
    private const int MaxDepth = 100_000;

    private int depth;

    public T Nest<T>(Func<T> step)
    {
        if (depth == MaxDepth) throw new InsufficientExecutionStackException();
        T result = ++depth % LevelsPerStack == 0 ? OnNewThread(step) : step();
        depth--;
        return result;
    }

    public void Nest(Action step) => Nest(() =>
    {
        step();
        return true;
    });

    private static T OnNewThread<T>(Func<T> step)
    {
        T result = default!;
        ExceptionDispatchInfo? failure = null;
        var thread = new Thread(Run, StackBytes);
        thread.Start();
        thread.Join();
        failure?.Throw();
        return result;

        void Run()
        {
            try
            {
                result = step();
            }
            catch (Exception exception)
            {
                failure = ExceptionDispatchInfo.Capture(exception);
            }
        }
    }
}
