-- Asks for the path of the first argument, with each # replaced by a random number from 1 to the second.
local pieces, count = {}, 1

function init(args)
  count = tonumber(args[2])
  for piece in (wrk.format("GET", args[1]) .. "#"):gmatch("([^#]*)#") do
    pieces[#pieces + 1] = piece
  end
end

function request()
  return table.concat(pieces, math.random(count))
end
