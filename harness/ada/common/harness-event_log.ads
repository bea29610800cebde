--  The event logger. It takes no lock, so logging changes nobody's priority
--  or place in a queue: a task is preempted only between its events.

private package Harness.Event_Log is

   procedure Initialize
     (Names : Name_List; Capacity : Positive; Clock : Clock_Kind);

   procedure Add
     (Who : Actor; Kind : Event_Kind; Subject : Actor; Time : Thousandths);

   procedure Note_Dispatch;
   --  Called by whoever runs, to find out whether a task that is tracing an
   --  event has been blocked by the console.

   function Trace_Has_Blocked return Boolean;

   procedure Print_Events;
   --  Those that have not been traced.

   function Summary return String;
   --  The count and checksum by which a reader detects lost characters, and
   --  on the wall clock the length of a unit.

end Harness.Event_Log;
