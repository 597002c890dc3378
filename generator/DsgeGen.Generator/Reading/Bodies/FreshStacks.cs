using System.Runtime.ExceptionServices;

namespace DsgeGen.Reading;

/// <summary>
/// Lets a walk nest to any depth: every so many levels it goes on in a new thread, while the old one waits.
/// Helpers can call one another thousands deep, and a stack overflow would end the compiler or the IDE.
/// </summary>
internal sealed class FreshStacks
{
    private const int LevelsPerStack = 100;
    private const int StackBytes = 4 << 20;

    private int depth;

    public T Nest<T>(Func<T> step)
    {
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
