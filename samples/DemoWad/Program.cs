// Draws samples/demo.wad:  dotnet run --project samples/DemoWad -- samples/demo.wad
using DemoWad;

if (args is not [string path])
{
    Console.Error.WriteLine("usage: DemoWad OUTPUT.wad");
    return 2;
}

Demo.Build().Save(path);
return 0;
